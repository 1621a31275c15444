import { messageOf } from '../../../shared/errors';
import type { Play } from '../../../shared/play';
import { count } from '../../../shared/wording';
import type { Library } from '../../library/collection/library';
import { breather } from '../../runtime/breather';
import { fileProblem } from '../../sources/file-problem';
import type { Settings } from '../../storage/settings';
import type { Station } from '../station/station';
import { carryOver, isInUse, sharePoints } from './share-points';

/** The window, or a show, comes first. */
const OPENS_AFTER_MS = 2000;

/** Points the playlists and the carts at the files that have moved. */
async function followMoves(library: Library, station: Station, settings: Settings): Promise<void> {
  const moves = await library.ask('moves', undefined);
  const [latest, breathe] = [new Map<string, string>(), breather()];
  for (const { from, to } of moves.toReversed()) {
    await breathe();
    if (!latest.has(from)) latest.set(from, latest.get(to) ?? to);
  }
  const { playlists } = station;
  const used = [
    ...playlists.all.flatMap(({ entries }) => entries.map(({ location }) => location)),
    ...settings.preferences.carts,
  ];
  const moved = new Map<string | null, string>();
  for (const from of new Set(used.filter((location) => latest.has(location ?? ''))))
    if (from && (await fileProblem(from))) moved.set(from, latest.get(from) ?? from);
  if (moved.size > 0) {
    station.brace();
    const entries = playlists.all.flatMap((playlist) => playlist.entries).filter(({ location }) => moved.has(location));
    playlists.update(entries.map(({ id, location }) => ({ id, location: moved.get(location), problem: null })));
    const { carts } = settings.preferences;
    if (carts.some((file) => moved.has(file)))
      settings.setPreferences({ carts: carts.map((file) => moved.get(file) ?? file) });
    station.notify('info', `Followed ${count(moved.size, 'track')} that had moved.`);
  }
  await library.ask('forgetMoves', moves.at(-1)?.id ?? 0);
}

/** Ties the library to the station. `played` may be told of one play many times. */
export function followLibrary(
  library: Library,
  station: Station,
  settings: Settings,
): { played(play: Play): void; stop(): void } {
  const { playlists } = station;
  const complaints = new Set<string>();
  let isStopped = false;
  function complain(error: unknown): void {
    if (!isStopped && !complaints.has(messageOf(error))) station.notify('warning', messageOf(error));
    complaints.add(messageOf(error));
  }
  const lastStoredId = playlists.lastId;
  let carried: Promise<unknown> | undefined;
  const open = (): Promise<unknown> =>
    (carried ??= carryOver(playlists, library, (id) => id <= lastStoredId).catch(complain));
  const run = (work: () => Promise<unknown>): void => void work().catch(complain);

  library.on('warning', (text) => station.notify('warning', text));
  library.once('change', open);
  let following = Promise.resolve();
  library.on('moves', () => {
    following = following.then(() => followMoves(library, station, settings)).catch(complain);
  });
  sharePoints(playlists, library, {
    soon: run,
    onceOpen: (work) => run(() => open().then(work)),
  });
  const timer = setTimeout(() => isInUse(playlists, library) && open(), OPENS_AFTER_MS).unref();

  let latest: Play | undefined;
  return {
    played(play) {
      // A library that is closed reads the history when it opens.
      if (play !== latest && library.isRunning) run(() => library.ask('countPlay', play));
      latest = play;
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
    },
  };
}
