import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { bytesOf } from '../../storage/on-disk';

const SAMPLE_BYTES = 4096;
const FURTHEST_BYTES = 2 ** 21;
const ID3V1_BYTES = 128;

/**
 * Knows a file again under another name; `null` if it cannot be read. It is a hash of a little audio, placed from the
 * file's end and by a power of two, so that new tags at the start, as a tagger writes when it renames, leave it as it is.
 */
export function fingerprintOf(location: string): string | null {
  let descriptor: number | undefined;
  try {
    // Without waiting, in case a pipe has taken the file's place.
    descriptor = fs.openSync(bytesOf(location), fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    const [{ size }, sample] = [fs.fstatSync(descriptor), Buffer.alloc(SAMPLE_BYTES)];
    if (size < 2 * ID3V1_BYTES) return createHash('sha1').update(location).digest('base64');
    fs.readSync(descriptor, sample, 0, 3, size - ID3V1_BYTES);
    const end = sample.toString('latin1', 0, 3) === 'TAG' ? size - ID3V1_BYTES : size;
    const distance = Math.min(FURTHEST_BYTES, 2 ** Math.floor(Math.log2(end / 2)));
    const length = fs.readSync(descriptor, sample, 0, Math.min(SAMPLE_BYTES, distance), end - distance);
    const hash = createHash('sha1').update(sample.subarray(0, length));
    // One silence is like another.
    if (sample.subarray(0, length - 8).equals(sample.subarray(8, length))) hash.update(String(size));
    return hash.digest('base64').slice(0, 16);
  } catch {
    return null;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
