import * as z from 'zod';
import { preferencesSchema } from '../../../shared/settings';
import { listLiveDevices } from '../../console/live/pulse-devices';
import { command, desktopOf, nothing } from './command';

export const LIVE_COMMANDS = {
  readLiveDevices: command('local', 'Get the sound server’s inputs and outputs.', nothing, async (_parts, _, caller) =>
    caller.answer('liveDevices', await listLiveDevices()),
  ),
  reportLiveProblem: command(
    'local',
    'Say why the window cannot capture the live source.',
    z.object({ problem: z.string().max(500) }),
    ({ station }, { problem }) => {
      const { capture } = station.console.live;
      if (capture?.needsPage) capture.problem = problem;
    },
  ),
  setTitlesFrom: command(
    'local',
    'Take a live source’s titles from another program, in its usual place.',
    z.object({ program: preferencesSchema.shape.titlesFrom }),
    ({ settings }, { program }) => settings.setPreferences({ titlesFrom: program, titlesPath: null }),
  ),
  pickTitlesPath: command(
    'local',
    'Ask for the file or folder that titles come from.',
    nothing,
    async ({ settings }, _, caller) => {
      const isFile = settings.preferences.titlesFrom === 'file';
      const [titlesPath] = await desktopOf(caller).open('titles', {
        title: 'Take titles from',
        properties: [isFile ? 'openFile' : 'openDirectory', 'showHiddenFiles'],
      });
      if (titlesPath) settings.setPreferences({ titlesPath });
    },
  ),
  setCompact: command(
    'local',
    'Shrink the window to a strip that stays on top, or bring it back.',
    z.object({ isCompact: z.boolean() }),
    (_parts, { isCompact }, caller) => desktopOf(caller).setCompact(isCompact),
  ),
};
