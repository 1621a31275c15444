import { type Entry, pointsOf } from '../../../shared/entry';
import type { Track } from '../../../shared/library';
import { entryWithId } from '../../../shared/packed-entries';
import type { Library } from '../../library/collection/library';
import { MISSING } from '../../sources/file-problem';
import { inSlices } from './in-slices';

function entryOf(track: Track): Entry {
  const { id, location, title, artist, album, durationSeconds, bpm, key } = track;
  const problem = track.isAway ? MISSING : track.problem;
  return entryWithId(
    { location, title, artist, album, durationSeconds, bpm, key, problem, inspected: true, ...pointsOf(track) },
    id,
  );
}

/** Tracks of the library as a playlist would hold them, in the order given. */
export async function entriesOf(library: Library, trackIds: readonly number[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  await inSlices(trackIds, async (ids) => entries.push(...(await library.ask('tracks', ids)).map(entryOf)));
  return entries;
}
