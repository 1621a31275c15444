import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { hasRawBytes, RAW_BYTE_BASE } from '../../shared/location';
import { cacheFolder } from './folders';

/** A file name as text. If it is not UTF-8, its bytes outside ASCII are kept as lone surrogates. */
export function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : RAW_BYTE_BASE + byte)));
}

export function bytesOf(location: string): Buffer {
  if (!hasRawBytes(location)) return Buffer.from(location);
  return Buffer.concat(
    [...location].map((each) =>
      hasRawBytes(each) ? Buffer.of(each.charCodeAt(0) - RAW_BYTE_BASE) : Buffer.from(each),
    ),
  );
}

/** For a thread that may wait for the disk. */
export function statOf(location: string): fs.Stats | undefined {
  try {
    return fs.statSync(bytesOf(location), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

let spareFolder: string | undefined;

function linkIn(folder: string, target: Buffer, ending: string): string {
  const link = path.resolve(folder, createHash('sha256').update(target).digest('hex').slice(0, 32) + ending);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!fs.lstatSync(link, { throwIfNoEntry: false })) fs.symlinkSync(target, link);
  return link;
}

/** A path to the file that any library or program can take. Neither can be given raw bytes, so those get a link. */
export function onDisk(location: string): string {
  if (process.platform === 'win32' || !hasRawBytes(location)) return location;
  const [target, ending] = [bytesOf(location), /\.\w+$/.exec(location)?.[0] ?? ''];
  try {
    return linkIn(path.join(cacheFolder(), 'names'), target, ending);
  } catch {
    spareFolder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'skywave-names-'));
    return linkIn(spareFolder, target, ending);
  }
}
