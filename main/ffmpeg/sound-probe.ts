import { PassThrough } from 'node:stream';
import { hasSound } from '../audio/effects/peaks';
import { AUDIO_ONLY, pcmReader } from './decode';
import { startJob } from './job';

const MAX_UNREAD_BYTES = 2 ** 20;
const STREAM_INPUT = ['-protocol_whitelist', 'pipe', '-probesize', '16000', '-analyzeduration', '0'];

export interface SoundProbe {
  write(bytes: Buffer): void;
  stop(): void;
}

/** Decodes a stream of any format, and calls back whenever there is sound in it. */
export function probeForSound(onSound: () => void): SoundProbe {
  const source = new PassThrough();
  const job = startJob({
    input: { source, options: STREAM_INPUT },
    outputOptions: [...AUDIO_ONLY, '-ac', '2', '-ar', '8000', '-f', 'f32le'],
    background: true,
  });
  const toPcm = pcmReader();
  job.output.on('data', (bytes: Buffer) => hasSound(toPcm(bytes)) && onSound());
  return { write: (bytes) => source.writableLength < MAX_UNREAD_BYTES && source.write(bytes), stop: job.stop };
}
