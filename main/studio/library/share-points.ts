import { isDeepStrictEqual } from 'node:util';
import type { Edit, EntryChange } from '../../../shared/edits';
import { type Entry, hasPoints, isPartOfFile, POINT_FIELDS, pointsOf } from '../../../shared/entry';
import { isUrl } from '../../../shared/location';
import type { Library } from '../../library/collection/library';
import type { Knowledge } from '../../library/collection/remembered';
import type { Playlists } from '../../playlist/playlists';
import { inSlices } from './in-slices';

const isTrack = (entry: Entry): boolean => !isUrl(entry.location) && !isPartOfFile(entry);

const knowledgeIn = (entry: Entry): Knowledge => ({
  ...pointsOf(entry),
  location: entry.location,
  bpm: entry.bpm,
  key: entry.key,
});

/** Until there is a music folder or a marked track, the library is neither made nor opened. */
export const isInUse = (playlists: Playlists, library: Library): boolean =>
  library.exists || playlists.all.some(({ entries }) => entries.some(hasPoints));

/** What the playlists held before there was a library. Their entries stay as they are. */
export async function carryOver(
  playlists: Playlists,
  library: Library,
  wasStored: (id: number) => boolean,
): Promise<void> {
  if (await library.ask('hasCarriedOver', undefined)) return;
  const entries = playlists.all.flatMap((playlist) => playlist.entries).filter(isTrack);
  await inSlices(
    entries.filter((entry) => wasStored(entry.id) && hasPoints(entry)),
    (some) => library.ask('carryOver', some.map(knowledgeIn)),
  );
  const measured = entries.filter(({ bpm, key }) => (bpm ?? key) !== null);
  await inSlices(measured, (some) => library.ask('exchange', some.map(knowledgeIn)));
  await library.ask('finishCarryingOver', undefined);
}

type Run = (work: () => Promise<unknown>) => void;

/** A track's points go to the library when the DJ sets them, and come from it when the track joins a playlist. */
export function sharePoints(playlists: Playlists, library: Library, run: { soon: Run; onceOpen: Run }): void {
  let isApplying = false;

  async function welcome(entries: readonly Entry[]): Promise<void> {
    const known = new Map<number, { asked: Entry; told: Knowledge }>();
    await inSlices(entries, async (some) => {
      const answers = await library.ask('exchange', some.map(knowledgeIn));
      for (const [index, asked] of some.entries()) {
        const told = answers[index];
        if (told && !isDeepStrictEqual(told, knowledgeIn(asked))) known.set(asked.id, { asked, told });
      }
    });
    const changes = playlists.all
      .flatMap((playlist) => (known.size > 0 ? playlist.entries : []))
      .flatMap((entry): EntryChange[] => {
        const { asked, told } = known.get(entry.id) ?? {};
        // The DJ may have marked it meanwhile.
        if (!asked || !told || !isDeepStrictEqual(pointsOf(asked), pointsOf(entry))) return [];
        return [{ id: entry.id, ...pointsOf(told), bpm: entry.bpm ?? told.bpm, key: entry.key ?? told.key }];
      });
    isApplying = true;
    playlists.update(changes);
    isApplying = false;
  }

  function changed(edit: Edit, how: (change: EntryChange) => boolean): Entry[] {
    const ids = edit.kind === 'update' ? edit.changes.filter(how).map(({ id }) => id) : [];
    return ids.length > 0 ? playlists.pick(edit.playlistId, ids).filter(isTrack) : [];
  }

  playlists.on('edit', (edit) => {
    if (isApplying) return;
    const marked = changed(edit, (change) => POINT_FIELDS.some((field) => field in change)).map(knowledgeIn);
    if (marked.length > 0) run.soon(() => library.ask('keepPoints', marked));
    const analysed = library.hasFolders ? changed(edit, ({ shape, bpm }) => shape !== undefined && Boolean(bpm)) : [];
    if (analysed.length > 0) run.soon(() => library.ask('exchange', analysed.map(knowledgeIn)));
    const added = 'entries' in edit ? edit.entries : [];
    if (added.length > 0 && isInUse(playlists, library)) run.onceOpen(() => welcome(added.filter(isTrack)));
  });
}
