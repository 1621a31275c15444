import fs from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Encoding } from '../../shared/encoding';
import type { Muxer, TitledFrame } from '../codecs/frame';
import { STREAM_FORMATS } from '../codecs/registry';
import { cueHeader, cueTrack } from './cue-sheet';

/** What may wait for a slow disk: half an hour of MP3, or three minutes of FLAC. */
const MAX_UNWRITTEN_BYTES = 30_000_000;

export type OpenFile = (file: string) => Writable;

/** It never overwrites. */
export const createFile: OpenFile = (file) => fs.createWriteStream(file, { flags: 'wx' });

/** One audio file and its cue sheet. Both are only ever appended to, so a kill leaves them usable. */
export class Recording {
  readonly file: string;
  seconds = 0;
  private readonly audio: Writable;
  private readonly sheet: Writable;
  private readonly muxer: Muxer;
  private tracks = 0;
  private title: string | null = null;

  constructor(stem: string, { format }: Encoding, open: OpenFile, onError: (error: Error) => void) {
    this.file = `${stem}.${STREAM_FORMATS[format].ending}`;
    // A single Ogg link can be sought in by any player. The titles are in the sheet.
    this.muxer = STREAM_FORMATS[format].muxer(false);
    this.audio = open(this.file).on('error', onError);
    this.sheet = open(`${stem}.cue`).on('error', onError);
    this.sheet.write(cueHeader(this.file));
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
