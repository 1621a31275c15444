import { isDeepStrictEqual } from 'node:util';
import { type Stamp, stampOf } from '../../sources/file-problem';
import { readLibrary } from './programs/registry';

type Library = Awaited<ReturnType<typeof readLibrary>>;

let held: { file: string; stamp: Stamp | null; library: Library } | null = null;

/** For a look at what a file holds. A large one takes seconds to read, so it is kept for the import that follows. */
export async function readAndHold(file: string, signal?: AbortSignal): Promise<Library> {
  held = null;
  const stamp = await stampOf(file);
  const library = await readLibrary(file, signal);
  held = { file, stamp, library };
  return library;
}

export async function readOrTake(file: string, signal?: AbortSignal): Promise<Library> {
  const last = held?.file === file ? held : null;
  if (last) held = null;
  return last && isDeepStrictEqual(last.stamp, await stampOf(file)) ? last.library : readLibrary(file, signal);
}
