import { DEFAULT_ENCODING } from '../../shared/encoding';
import { AUDIO_ONLY } from '../ffmpeg/decode';
import { encoderOptions } from '../ffmpeg/encode';
import { startJob } from '../ffmpeg/job';
import { explainFailure } from '../ffmpeg/probe';
import { RemoteFailure } from '../sources/http/failure';
import { openAudio } from '../sources/open-audio';
import type { Exchange } from './respond';

const HEADERS = { 'Content-Type': 'audio/mpeg', 'Cache-Control': 'no-store', 'Accept-Ranges': 'none' };
const TO_MP3 = [...AUDIO_ONLY, ...encoderOptions({ ...DEFAULT_ENCODING, bitrate: 192 })];

/** Streams a file's or a URL's sound as MP3 while it is made. The status waits for the first audio, so it is true. */
export async function serveAsMp3({ request, response, signal, time }: Exchange, location: string): Promise<void> {
  const audio = await openAudio(location, { signal, time });
  signal.throwIfAborted();
  if (request.method === 'HEAD') return void response.writeHead(200, HEADERS).end();
  const job = startJob({
    input: audio.input,
    stereoFilters: [],
    outputOptions: [...TO_MP3, '-flush_packets', '1'],
    encodes: 'mp3',
    background: true,
  });
  signal.addEventListener('abort', job.stop);

  job.output.once('data', () => response.writeHead(200, HEADERS)).pipe(response, { end: false });
  const result = await job.drained;
  const isWhole = result.kind === 'done' && response.headersSent && !audio.failure();
  if (!isWhole) throw audio.failure() ?? new RemoteFailure(415, explainFailure(result));
  response.end();
}
