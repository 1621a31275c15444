import { create } from 'zustand';
import { messageOf } from '../../shared/errors';
import type { Track } from '../../shared/library';
import { ask } from '../station/ask';
import { toast } from '../ui/toast-store';
import { trackAt, useShelf } from './shelf';

/** As many as a playlist takes at once. */
const MAX_PICKS = 200_000;

interface Picks {
  /** In the order in which they would be added. */
  ids: ReadonlySet<number>;
  /** The rows where the keyboard is, and where a Shift range starts. */
  focus: number | null;
  anchor: number | null;
}

const NONE: Picks = { ids: new Set(), focus: null, anchor: null };

/** The library's selection. Most of its rows are not in the page, so a range is asked for. */
export const usePicks = create<Picks>(() => NONE);

export const pickNone = (): void => usePicks.setState(NONE);

export async function pickRange(anchor: number, focus: number): Promise<void> {
  const [offset, last] = [Math.min(anchor, focus), Math.max(anchor, focus)];
  const { search, tracks, offset: first } = useShelf.getState().results;
  if (trackAt(offset) && trackAt(last))
    return usePicks.setState({
      anchor,
      focus,
      ids: new Set(tracks.slice(offset - first, last - first + 1).map(({ id }) => id)),
    });
  usePicks.setState({ anchor, focus, ids: new Set() });
  if (!search) return;
  const question = { search, offset, limit: Math.min(MAX_PICKS, last - offset + 1) };
  const found = await ask('findTrackIds', question).catch((error: unknown) => void toast(messageOf(error)));
  const now = usePicks.getState();
  if (found && now.anchor === anchor && now.focus === focus) usePicks.setState({ ids: new Set(found.ids) });
}

export function pickAll(): void {
  const { total } = useShelf.getState().results;
  if (total > 0) void pickRange(total - 1, 0);
}

export function togglePick(row: number): void {
  const [ids, id] = [new Set(usePicks.getState().ids), trackAt(row)?.id];
  if (id !== undefined && !ids.delete(id)) ids.add(id);
  usePicks.setState({ ids, focus: row, anchor: row });
}

/** The picked track that the keyboard is on, or else the first that is near sight. */
export function focusedTrack(): Track | undefined {
  const { ids, focus } = usePicks.getState();
  const track = trackAt(focus ?? -1);
  return track && ids.has(track.id) ? track : useShelf.getState().results.tracks.find(({ id }) => ids.has(id));
}
