import path from 'node:path';
import type { EntryChange } from '../../../shared/edits';
import type { Entry } from '../../../shared/entry';
import { fileName } from '../../../shared/location';
import { breather } from '../../runtime/breather';
import { MISSING } from '../../sources/file-problem';
import { Disk } from './disk';

const slashed = (location: string): string => `/${location.replaceAll('\\', '/')}`;

/** The DJ has shown where one file is now. Other missing files have probably moved the same way. */
export async function relocate(lost: Entry, picked: string, entries: readonly Entry[]): Promise<EntryChange[]> {
  const [disk, breathe] = [new Disk(), breather()];
  const [oldFolder, newFolder] = [path.posix.dirname(slashed(lost.location)), path.dirname(picked)];
  const isReencoded = path.extname(picked).toLowerCase() !== path.extname(lost.location).toLowerCase();
  const taken = new Map([[picked, lost.location]]);

  async function search({ location }: Entry): Promise<string | undefined> {
    for (const way of [path.posix.relative(oldFolder, slashed(location)), fileName(location)]) {
      const found = await disk.find(path.resolve(newFolder, way), isReencoded);
      if (!found || found.isFolder || (taken.get(found.location) ?? location) !== location) continue;
      taken.set(found.location, location);
      return found.location;
    }
  }

  const changes: EntryChange[] = [];
  for (const entry of entries) {
    await breathe();
    const location = entry.location === lost.location ? picked : entry.problem === MISSING && (await search(entry));
    if (location) changes.push({ id: entry.id, location, problem: null, inspected: false });
  }
  return changes;
}
