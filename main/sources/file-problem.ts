import fs from 'node:fs/promises';
import { codeOf } from '../../shared/errors';
import { bytesOf } from '../storage/on-disk';

export const MISSING = 'The file is missing.';
export const EMPTY = 'The file is empty.';
export const HUNG = 'The disk or the decoder did not answer.';

export function describeFileError(error: unknown): string {
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') return MISSING;
  if (code === 'EACCES' || code === 'EPERM') return 'Skywave is not allowed to read it.';
  if (code === 'ELOOP') return 'It is a link that leads back to itself.';
  return `It could not be read (${code ?? 'unknown cause'}).`;
}

/** What is wrong with a file that can be told without opening it. */
export async function fileProblem(file: string): Promise<string | null> {
  try {
    const stats = await fs.stat(bytesOf(file));
    if (!stats.isFile()) return 'It is not an ordinary file.';
    return stats.size === 0 ? EMPTY : null;
  } catch (error) {
    return describeFileError(error);
  }
}

/** Tells one version of a file from another. */
export interface Stamp {
  inode: number;
  size: number;
  changedAt: number;
}

export async function stampOf(file: string): Promise<Stamp | null> {
  const stats = await fs.stat(bytesOf(file)).catch(() => null);
  return stats && { inode: stats.ino, size: stats.size, changedAt: stats.mtimeMs };
}
