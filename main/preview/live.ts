import type { ServerResponse } from 'node:http';
import { DEFAULT_ENCODING, type Encoding, isOgg, keyOf } from '../../shared/encoding';
import { secondsOf, type TitledFrame } from '../codecs/frame';
import { ICY_INTERVAL, IcyWriter } from '../codecs/icy-writer';
import { STREAM_FORMATS } from '../codecs/registry';
import { type Exchange, refuse } from './respond';

/** A new player gets this much at once, so that it starts without waiting to fill its buffer. */
const BURST_SECONDS = 2;
/** On top of what the kernel holds, and more than a burst of FLAC. */
const MAX_UNSENT_BYTES = 512 * 1024;

type Wrap = (frames: readonly TitledFrame[]) => Buffer;

/** The broadcast's own frames, for any number of local players. */
export class LiveStream {
  private readonly players = new Map<ServerResponse, Wrap>();
  private recent: TitledFrame[] | null = null;
  private encoding = DEFAULT_ENCODING;

  /** If the encoding changes, the players must tune in again. */
  open(encoding: Encoding): void {
    if (this.recent && (encoding === this.encoding || keyOf(encoding) === keyOf(this.encoding))) return;
    this.close();
    this.encoding = encoding;
    this.recent = [];
  }

  push(frames: readonly TitledFrame[]): void {
    if (!this.recent) return;
    this.recent.push(...frames);
    for (let excess = secondsOf(this.recent) - BURST_SECONDS; excess > 0; )
      excess -= this.recent.shift()?.seconds ?? excess;
    for (const [player, wrap] of this.players) this.send(player, wrap(frames));
  }

  close(): void {
    this.recent = null;
    for (const player of this.players.keys()) player.end();
    this.players.clear();
  }

  serve({ request, response }: Exchange): void {
    if (!this.recent) return refuse(response, 503, 'Nothing is on air.');
    const { format } = this.encoding;
    const wantsTitles = request.headers['icy-metadata'] === '1' && !isOgg(format);
    // Radio players expect a bare body, not chunks.
    response.removeHeader('Transfer-Encoding');
    response.writeHead(200, {
      'Content-Type': STREAM_FORMATS[format].contentType,
      'Cache-Control': 'no-store',
      Connection: 'close',
      'icy-name': 'Skywave',
      ...(wantsTitles && { 'icy-metaint': ICY_INTERVAL }),
    });
    if (request.method === 'HEAD') return void response.end();
    const muxer = STREAM_FORMATS[format].muxer(!/[?&]chain=0/.test(request.url ?? ''));
    const icy = new IcyWriter();
    const wrap: Wrap = (frames) => (wantsTitles ? icy.weave(frames) : muxer.wrap(frames));
    this.players.set(response, wrap);
    response.on('close', () => this.players.delete(response));
    this.send(response, wrap(this.recent));
  }

  private send(player: ServerResponse, bytes: Buffer): void {
    if (player.writableLength > MAX_UNSENT_BYTES) player.destroy();
    else player.write(bytes);
  }
}
