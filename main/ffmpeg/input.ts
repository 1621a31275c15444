import type { Readable } from 'node:stream';
import { toFrames } from '../audio/format';
import { onDisk } from '../storage/on-disk';
import { hasOggEnding, oggLinks } from './ogg-links';

/** What ffmpeg reads, with the options that confine it to that. */
export interface Input {
  source: string | Readable;
  options: string[];
  /** It cannot be sought in. */
  isStream?: boolean;
  /** The same audio from the part that holds this frame, cut wherever one ffmpeg might not follow a change in it. */
  parts?(fromFrame: number): AsyncIterable<Part>;
}

export interface Part {
  input: Input;
  startFrame: number;
}

/** The `file:` prefix keeps a name such as "-i" or "http:x" a name, and the whitelist keeps its content off the network. */
export function fileInput(file: string): Input {
  const whole = { source: `file:${onDisk(file)}`, options: ['-protocol_whitelist', 'file'] };
  async function* parts(fromFrame: number): AsyncGenerator<Part> {
    let reached: number | null = null;
    for await (const { startByte, endByte, seconds } of oggLinks(file)) {
      const startFrame: number = reached ?? 0;
      reached = startFrame + toFrames(seconds);
      const source = `subfile,,start,${startByte},end,${endByte},,:${whole.source}`;
      if (reached > fromFrame)
        yield { input: { source, options: ['-protocol_whitelist', 'subfile,file'] }, startFrame };
    }
    if (reached === null) yield { input: whole, startFrame: 0 };
  }
  return hasOggEnding(file) ? { ...whole, parts } : whole;
}
