import { onDisk } from '../../storage/on-disk';
/** The bytes of the picture in a file's tags; none if it has no picture. */
export async function coverOf(file: string): Promise<Uint8Array> {
  const { parseFile, selectCover } = await import('./tag-reader');
  const parsed = await parseFile(onDisk(file)).catch(() => null);
  return selectCover(parsed?.common.picture)?.data ?? new Uint8Array();
}
