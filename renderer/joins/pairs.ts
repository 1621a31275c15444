import type { Entry } from '../../shared/entry';
import { upcoming } from '../../shared/running-order';
import { cueJoins } from '../player/player-store';
import { useStation } from '../station/stores';

/** What can play, in the order in which it will: a shuffle's, for the playlist in use. */
function inPlayingOrder(entries: readonly Entry[]): readonly Entry[] {
  const { state, playlists } = useStation.getState();
  const isShuffled =
    state.cursor.shuffle && playlists.find(({ id }) => id === state.cursor.playlistId)?.entries === entries;
  if (!isShuffled) return entries.filter(({ problem }) => !problem);
  const coming = [...upcoming(entries, { ...state.cursor, loop: false })].map(({ entry }) => entry);
  return [...entries.filter(({ id }) => id === state.nowPlaying?.entryId), ...coming];
}

/** The entry that plays after this one, or with a step of −1 before it. */
export function follower(entries: readonly Entry[], entryId: number, step: 1 | -1 = 1): Entry | undefined {
  const order = inPlayingOrder(entries);
  const row = order.findIndex(({ id }) => id === entryId);
  return row < 0 ? undefined : order[row + step];
}

/** From the join after this entry, or else from the first. A stream has no ending, so they stop at one. */
export function playJoins(entries: readonly Entry[], entryId: number | undefined): void {
  const order = inPlayingOrder(entries);
  const row = order.findIndex(({ id }) => id === entryId);
  const rest = order.slice(row < 0 || row === order.length - 1 ? 0 : row);
  const stream = rest.findIndex(({ durationSeconds, inspected }) => inspected && durationSeconds === null);
  cueJoins(rest.slice(0, stream < 0 ? undefined : stream + 1).map(({ id }) => id));
}
