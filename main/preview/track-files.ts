import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import { UserError } from '../../shared/errors';
import { fileName } from '../../shared/location';
import { fileInput } from '../ffmpeg/input';
import { probe } from '../ffmpeg/probe';
import { fileProblem } from '../sources/file-problem';
import { bytesOf } from '../storage/on-disk';
import { type MediaType, mediaTypeOf } from './media-types';
import type { Resource } from './ranged';

/** Lists of other files, which ffmpeg can play but which are not audio themselves. */
const INDIRECT = ['hls', 'concat', 'dash'];

const types = new LRUCache<string, Promise<MediaType>>({ max: 1000 });

async function identify(file: string): Promise<MediaType> {
  const probed = await probe(fileInput(file));
  if ('problem' in probed) throw new UserError(probed.problem);
  if (INDIRECT.includes(probed.container)) throw new UserError('It holds no audio.');
  return mediaTypeOf(probed.container, probed.codec);
}

/** A local file, once ffmpeg has shown that this version of it is audio. Throws a UserError if it is not. */
export async function audioFile(file: string): Promise<Resource & MediaType> {
  const problem = await fileProblem(file);
  if (problem) throw new UserError(problem);
  const { size, mtimeMs } = await fs.stat(bytesOf(file));
  const etag = `"${size.toString(36)}-${mtimeMs.toString(36)}"`;
  const key = etag + file;
  const type = types.get(key) ?? identify(file);
  types.set(key, type);
  type.catch(() => types.delete(key));
  return {
    ...(await type),
    name: fileName(file),
    size,
    etag,
    modifiedAt: Math.floor(mtimeMs / 1000),
    read: (start, end) => createReadStream(bytesOf(file), { start, end }),
  };
}
