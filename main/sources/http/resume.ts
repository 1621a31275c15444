import { sleep } from '../../audio/timebase';
import { RemoteFailure } from './failure';
import { type Errand, type Fetched, fetchRemote } from './fetch';

const RETRY_MS = 400;
const MAX_FRUITLESS_TRIES = 4;

/** Where in the file an answer starts, and the whole file's size if it says. */
export function extentOf({ status, headers }: Fetched): { start: number; size: number | null } {
  const [, start = 0, size] =
    status === 206
      ? (/(\d+)-\d+\/(\d+)?/.exec(headers['content-range'] ?? '') ?? [])
      : [null, 0, headers['content-length']];
  return { start: Number(start), size: size === undefined ? null : Number(size) };
}

/**
 * A remote file from byte `from` on, picked up by Range wherever it breaks. From an origin that knows no ranges,
 * what has been read already is passed over. `unread` is an answer to use before asking again.
 */
export async function* readResuming(
  file: Fetched,
  from: number,
  unread: Fetched | null,
  errand: Errand,
): AsyncGenerator<Buffer> {
  const { size } = extentOf(file);
  let wanted = from;
  for (let part = unread, fruitless = 0; size === null || wanted < size; part = null) {
    try {
      part ??= await fetchRemote(file.url, { Range: `bytes=${wanted}-` }, errand);
      let { start: at, size: sizeNow } = extentOf(part);
      if (sizeNow !== size || at > wanted) throw new RemoteFailure(502, 'The file changed while it was being read.');
      for await (const chunk of part.body) {
        const fresh = chunk.subarray(wanted - at);
        at += chunk.length;
        if (fresh.length === 0) continue;
        wanted = at;
        fruitless = 0;
        yield fresh;
      }
      if (size === null || wanted >= size) return;
      if (++fruitless > MAX_FRUITLESS_TRIES) throw new RemoteFailure(502, 'The server sends only a part of the file.');
    } catch (error) {
      if (errand.signal.aborted || ++fruitless > MAX_FRUITLESS_TRIES) throw error;
      if (fruitless > 1) await sleep(errand.time, RETRY_MS);
    } finally {
      part?.close();
    }
  }
}
