import { applyEdit } from '../../shared/edits';
import type { Event } from '../../shared/ipc';
import { unpackPlaylist } from '../../shared/packed-entries';
import { type LoggedNotice, MAX_NOTICES, MAX_SAMPLES } from '../../shared/state';
import { performFromMenu } from '../actions/keyboard';
import { operate } from '../actions/operate';
import { inputLost } from '../console/microphone';
import { useShelf } from '../library/shelf';
import { useLiveDevices } from '../live/InputSettings';
import { showPlaylist, useDesk } from '../playlist/desk';
import { toast } from '../ui/toast-store';
import { refreshDevices } from '../ui/use-devices';
import { answered } from './ask';
import { countSeconds } from './each-second';
import { send } from './send';
import {
  ear,
  SILENT,
  useCheck,
  useHistory,
  useLevels,
  useNewToken,
  useSchedule,
  useStation,
  useVersions,
} from './stores';

/** After a reload, older errors have been seen already. */
const FRESH_MS = 30_000;

function toastIfError({ at, level, text }: LoggedNotice): void {
  if (level === 'error' && Date.now() - at < FRESH_MS) toast(text, { sticky: true });
}

function hasLevels(): boolean {
  const { phase, live } = useStation.getState().state;
  return phase !== 'off' || live !== null;
}

function receive({ name, payload }: Event): void {
  const { setState } = useStation;
  switch (name) {
    case 'snapshot':
      setState({ ...payload, playlists: payload.playlists.map(unpackPlaylist) });
      payload.notices.forEach(toastIfError);
      break;
    case 'state':
      setState({ state: payload });
      if (payload.phase === 'off' && !payload.live) useLevels.setState(SILENT);
      break;
    case 'offer':
      setState({ offer: payload });
      break;
    case 'exporting':
      setState({ exporting: payload });
      break;
    case 'edit':
      setState(({ playlists }) => ({ playlists: applyEdit(playlists, payload) }));
      break;
    case 'editing':
      setState({ editing: payload });
      break;
    case 'reveal':
      showPlaylist(payload.playlistId);
      break;
    case 'action':
      performFromMenu(payload);
      break;
    case 'control':
      operate(payload, true);
      break;
    case 'compact':
      useDesk.setState({ isCompact: payload, ...(payload && { dialog: null }) });
      break;
    case 'liveDevices':
      useLiveDevices.setState({ all: payload });
      break;
    case 'history':
      useHistory.setState(payload);
      break;
    case 'library':
      setState({ library: payload });
      break;
    case 'tracks':
    case 'trackIds':
    case 'picked':
    case 'shows':
    case 'show':
    case 'use':
      answered(payload);
      break;
    case 'otherLibraries':
      useShelf.setState({ others: payload });
      break;
    case 'remote':
      setState({ remote: payload });
      break;
    case 'scheduleStatus':
      setState({ scheduleStatus: payload });
      break;
    case 'schedule':
      useSchedule.setState({ schedule: payload });
      break;
    case 'token':
      useNewToken.setState({ token: payload });
      break;
    case 'versions':
      useVersions.setState({ text: payload });
      break;
    case 'check':
      useCheck.setState({ results: payload });
      break;
    case 'settings':
      setState({ settings: payload });
      break;
    case 'notice':
      setState(({ notices }) => ({ notices: [...notices, payload].slice(-MAX_NOTICES) }));
      toastIfError(payload);
      break;
    case 'sample':
      setState(({ samples }) => ({ samples: [...samples, payload].slice(-MAX_SAMPLES) }));
      break;
    case 'samples':
      setState({ samples: payload });
      break;
    case 'levels':
      setTimeout(() => hasLevels() && useLevels.setState(payload), ear.lagMs);
      break;
    case 'devicesChanged':
      void refreshDevices();
      break;
    case 'inputLost':
      inputLost();
      break;
  }
}

/** Keeps the stores in step with the station. Resolves once they are filled. */
export function connect(): Promise<void> {
  countSeconds();
  return new Promise((resolve) => {
    let hasSnapshot = false;
    window.skywave.listen((json) => {
      const event: Event = JSON.parse(json);
      hasSnapshot ||= event.name === 'snapshot';
      if (!hasSnapshot) return;
      receive(event);
      resolve();
    });
    void send('hello');
  });
}
