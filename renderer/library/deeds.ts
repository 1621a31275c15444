import type { Action } from '../../shared/actions';
import { displayTitle } from '../../shared/entry';
import { count } from '../../shared/wording';
import { cue } from '../player/player-store';
import { currentView, openDialog } from '../playlist/desk';
import { attempt } from '../station/send';
import { useStation } from '../station/stores';
import { toast } from '../ui/toast-store';
import { focusedTrack, pickAll, usePicks } from './picks';
import { LIBRARY_SEARCH_ID, useShelf } from './shelf';

export const TRACKS_TYPE = 'application/x-skywave-tracks';

async function report(asked: Promise<string | null>, outcome: string): Promise<void> {
  const problem = await asked;
  if (problem) toast(problem);
  else useShelf.setState({ outcome });
}

function picked(): { trackIds: number[]; name: string } {
  const [trackIds, track] = [[...usePicks.getState().ids], focusedTrack()];
  return {
    trackIds,
    name: trackIds.length === 1 && track ? `“${displayTitle(track)}”` : count(trackIds.length, 'track'),
  };
}

export function addPicked(playlistId: number, beforeId: number | null = null): Promise<void> {
  const { trackIds, name } = picked();
  const playlist = useStation.getState().playlists.find(({ id }) => id === playlistId);
  return report(attempt('addTracks', { trackIds, playlistId, beforeId }), `Added ${name} to ${playlist?.name}`);
}

function playPickedNext(): Promise<void> {
  const { trackIds, name } = picked();
  return report(attempt('playTracksNext', { trackIds }), `${name} will play next`);
}

export function putOnCart(pad: number): void {
  const track = focusedTrack();
  if (track)
    void report(attempt('setCart', { pad, file: track.location }), `“${displayTitle(track)}” is on cart ${pad + 1}`);
}

/** What the actions mean while the library is in sight. */
export function libraryDeeds(): Partial<Record<Action, (() => unknown) | false | undefined>> {
  const [track, hasPicks] = [focusedTrack(), usePicks.getState().ids.size > 0];
  return {
    selectAll: pickAll,
    search: () => (document.getElementById(LIBRARY_SEARCH_ID) as HTMLInputElement | null)?.select(),
    addTracks: hasPicks && (() => addPicked(currentView().playlistId)),
    playNext: hasPicks && playPickedNext,
    cue: track && !track.isAway && !track.problem && (() => cue(track.id, 'track')),
    editTitle: track && (() => openDialog('editTrackTitle')),
  };
}
