import { createDecipheriv } from 'node:crypto';
import type { Segment } from 'm3u8-parser';
import { RemoteFailure } from '../http/failure';
import { type Errand, fetchRemote, readSmall } from '../http/fetch';
import { extentOf } from '../http/resume';
import { parseUrl } from '../http/target';

const KEY_BYTES = 16;

type Resource = Pick<Segment, 'uri' | 'byterange' | 'key'>;

/** Raw audio has a tag at the start of each segment, which a decoder would trip on in mid-stream. */
function id3Length(opening: Buffer): number {
  if (opening.length < 10 || opening.toString('latin1', 0, 3) !== 'ID3') return 0;
  return 10 + opening.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}

/** Fetches the segments of one stream, whatever they are called, and decrypts them. */
export class SegmentReader {
  private key: { address: string; bytes: Buffer } | null = null;

  constructor(private readonly errand: Errand) {}

  async *read(resource: Resource, sequence: number, base: string | undefined): AsyncGenerator<Buffer> {
    const { key } = resource;
    if (!key) return yield* this.bytesOf(resource, base);
    if (key.method !== 'AES-128') throw new RemoteFailure(415, 'The stream is copy-protected.');
    const iv = Buffer.alloc(KEY_BYTES);
    if (key.iv) for (const [index, word] of key.iv.entries()) iv.writeUInt32BE(word, 4 * index);
    else iv.writeBigUInt64BE(BigInt(sequence), 8);
    const decipher = createDecipheriv('aes-128-cbc', await this.keyAt(parseUrl(key.uri, base).href), iv);
    for await (const chunk of this.bytesOf(resource, base)) yield decipher.update(chunk);
    try {
      yield decipher.final();
    } catch {
      throw new RemoteFailure(502, 'The stream’s key does not fit it.');
    }
  }

  private async keyAt(address: string): Promise<Buffer> {
    if (this.key?.address !== address)
      this.key = { address, bytes: await readSmall(await fetchRemote(address, {}, this.errand)) };
    if (this.key.bytes.length !== KEY_BYTES) throw new RemoteFailure(502, 'The stream’s key does not fit it.');
    return this.key.bytes;
  }

  private async *bytesOf({ uri, byterange, key }: Resource, base: string | undefined): AsyncGenerator<Buffer> {
    const from = byterange?.offset ?? 0;
    const to = from + (byterange?.length ?? Number.POSITIVE_INFINITY);
    const fetched = await fetchRemote(
      parseUrl(uri, base).href,
      byterange ? { Range: `bytes=${from}-${to - 1}` } : {},
      this.errand,
    );
    // A server that knows no ranges sends the whole file.
    let at = extentOf(fetched).start;
    const first = from + (at === from && !key ? id3Length(fetched.opening) : 0);
    for await (const chunk of fetched.body) {
      if (at >= to) return;
      yield chunk.subarray(Math.max(0, first - at), to - at);
      at += chunk.length;
    }
  }
}
