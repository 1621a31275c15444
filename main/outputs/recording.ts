import fs from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Encoding } from '../../shared/encoding';
import { twoDigits } from '../../shared/wording';
import type { Muxer, TitledFrame } from '../codecs/frame';
import { STREAM_FORMATS } from '../codecs/registry';
import { splitArtistAndTitle } from '../codecs/text/tag-text';

/** What may wait for a slow disk: half an hour of MP3, or three minutes of FLAC. */
const MAX_UNWRITTEN_BYTES = 30_000_000;
const CUE_FRAMES_PER_SECOND = 75;

export type OpenFile = (file: string) => Writable;

/** It never overwrites. */
export const createFile: OpenFile = (file) => fs.createWriteStream(file, { flags: 'wx' });

/** A cue sheet has no way to escape a quote or a line end. */
const quoted = (text: string): string => `"${text.replaceAll('"', "'").replace(/\p{Cc}+/gu, ' ')}"`;

function cueTrack(number: number, line: string, seconds: number): string {
  const { artist, title } = splitArtistAndTitle(line);
  const frames = Math.round(seconds * CUE_FRAMES_PER_SECOND);
  const whole = Math.floor(frames / CUE_FRAMES_PER_SECOND);
  const index = [Math.floor(whole / 60), whole % 60, frames % CUE_FRAMES_PER_SECOND].map(twoDigits).join(':');
  const fields = [
    `TITLE ${quoted(title ?? 'Untitled')}`,
    ...(artist ? [`PERFORMER ${quoted(artist)}`] : []),
    `INDEX 01 ${index}`,
  ];
  return `  TRACK ${twoDigits(number)} AUDIO\r\n${fields.map((field) => `    ${field}\r\n`).join('')}`;
}

/** One audio file and its cue sheet. Both are only ever appended to, so a kill leaves them usable. */
export class Recording {
  readonly file: string;
  private readonly audio: Writable;
  private readonly sheet: Writable;
  private readonly muxer: Muxer;
  private seconds = 0;
  private tracks = 0;
  private title: string | null = null;

  constructor(stem: string, { format }: Encoding, open: OpenFile, onError: (error: Error) => void) {
    this.file = `${stem}.${STREAM_FORMATS[format].ending}`;
    // A single Ogg link can be sought in by any player. The titles are in the sheet.
    this.muxer = STREAM_FORMATS[format].muxer(false);
    this.audio = open(this.file).on('error', onError);
    this.sheet = open(`${stem}.cue`).on('error', onError);
    const kind = format === 'mp3' ? 'MP3' : 'WAVE';
    this.sheet.write(
      `\uFEFFTITLE ${quoted(path.basename(stem))}\r\nFILE ${quoted(path.basename(this.file))} ${kind}\r\n`,
    );
  }

  write(frames: readonly TitledFrame[]): void {
    for (const { title, seconds } of frames) {
      // The first title may come a moment after the first audio.
      if (title !== this.title && (title || this.seconds > 2)) {
        this.sheet.write(cueTrack(++this.tracks, title, this.tracks === 1 ? 0 : this.seconds));
        this.title = title;
      }
      this.seconds += seconds;
    }
    if (this.audio.writableLength > MAX_UNWRITTEN_BYTES)
      this.audio.emit('error', new Error('the disk is not keeping up'));
    else this.audio.write(this.muxer.wrap(frames));
  }

  /** For a track that has the same title as the one before. */
  markTrack(): void {
    this.title = null;
  }

  /** Never rejects. */
  async close(): Promise<void> {
    await Promise.allSettled([this.audio.end(this.muxer.finish()), this.sheet.end()].map((stream) => finished(stream)));
  }
}
