import fs from 'node:fs/promises';
import { repairTexts } from '../../codecs/text/tag-text';
import { bytesOf } from '../../storage/on-disk';

const MAX_CHUNKS = 64;
const [TITLE_AT, ARTIST_AT, TEXT_BYTES] = [4, 68, 64];
const [TIMERS_AT, TIMERS, TIMER_BYTES] = [684, 8, 8];
const UNUSED = 0xffff_ffff;

/** What radio automation keeps in a WAV, by AES46. */
export interface CartChunk {
  title: string | null;
  artist: string | null;
  /** In seconds, by names such as "AUDs". */
  timers: Map<string, number>;
}

function parse(chunk: Buffer, sampleRate: number, file: string): CartChunk {
  const textAt = (at: number, bytes: number): string => chunk.toString('latin1', at, at + bytes).split('\0')[0] ?? '';
  const [title = null, artist = null] = repairTexts(
    [textAt(TITLE_AT, TEXT_BYTES), textAt(ARTIST_AT, TEXT_BYTES)],
    file,
  );
  const timers = new Map<string, number>();
  for (let at = TIMERS_AT; at + TIMER_BYTES <= chunk.length; at += TIMER_BYTES) {
    const [name, samples] = [textAt(at, 4).trim(), chunk.readUInt32LE(at + 4)];
    if (name && samples !== UNUSED && sampleRate > 0) timers.set(name, samples / sampleRate);
  }
  return { title, artist, timers };
}

/** `null` if the file is no WAV, has none, or cannot be read. */
export async function readCartChunk(file: string): Promise<CartChunk | null> {
  const handle = await fs.open(bytesOf(file)).catch(() => null);
  if (!handle) return null;
  async function read(position: number, length: number): Promise<Buffer> {
    const buffer = Buffer.alloc(length);
    return buffer.subarray(0, (await handle?.read(buffer, 0, length, position))?.bytesRead);
  }
  try {
    if (!/^(RIFF|RF64)....WAVE$/s.test((await read(0, 12)).toString('latin1'))) return null;
    let [cart, sampleRate]: [Buffer | null, number] = [null, 0];
    for (let [at, chunks] = [12, 0]; chunks < MAX_CHUNKS && !(cart && sampleRate); chunks++) {
      const head = await read(at, 16);
      if (head.length < 16) break;
      const [name, size] = [head.toString('latin1', 0, 4), head.readUInt32LE(4)];
      if (name === 'fmt ') sampleRate = head.readUInt32LE(12);
      if (name === 'cart') cart = await read(at + 8, Math.min(size, TIMERS_AT + TIMERS * TIMER_BYTES));
      at += 8 + size + (size % 2);
    }
    return cart && parse(cart, sampleRate, file);
  } catch {
    return null;
  } finally {
    await handle.close();
  }
}
