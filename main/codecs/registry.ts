import type { Encoding, Format } from '../../shared/encoding';
import { AdtsFramer } from './adts-framer';
import { bytesOf, type Framer, type Muxer } from './frame';
import { Mp3Framer } from './mp3-framer';
import { FLAC, type OggCodec, OPUS, VORBIS } from './ogg-codecs';
import { OggFramer } from './ogg-framer';
import { OggMuxer } from './ogg-muxer';

interface StreamFormat {
  contentType: string;
  /** Of a recording. */
  ending: string;
  framer(encoding: Encoding): Framer;
  /** `carriesTitles` matters where titles travel inside the stream. */
  muxer(carriesTitles: boolean): Muxer;
}

const bare = (): Muxer => ({ wrap: bytesOf, finish: () => Buffer.alloc(0) });

const ogg = (codec: OggCodec, ending: string): StreamFormat => ({
  // With a `codecs` parameter, Icecast 2.4 does not know it for Ogg.
  contentType: 'audio/ogg',
  ending,
  framer: ({ sampleRate }) => new OggFramer(codec, sampleRate),
  muxer: (carriesTitles) => new OggMuxer(codec, carriesTitles),
});

export const STREAM_FORMATS: Record<Format, StreamFormat> = {
  mp3: { contentType: 'audio/mpeg', ending: 'mp3', framer: () => new Mp3Framer(), muxer: bare },
  aac: { contentType: 'audio/aac', ending: 'aac', framer: () => new AdtsFramer(), muxer: bare },
  opus: ogg(OPUS, 'opus'),
  vorbis: ogg(VORBIS, 'ogg'),
  flac: ogg(FLAC, 'oga'),
};
