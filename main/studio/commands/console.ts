import * as z from 'zod';
import { UserError } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import { CART_PADS } from '../../../shared/sound-limits';
import { fadersSchema } from '../../../shared/sound-schema';
import { systemTime } from '../../audio/timebase';
import { loadClip } from '../../console/clip';
import { levelFor, listenTo } from '../../console/sound-check';
import { AUDIO_ENDINGS } from '../../playlist/file-kinds';
import type { Parts } from '../parts';
import { Bounds } from '../remote/bounds';
import { command, desktopOf, filters, nothing, title } from './command';

const aPad = z.object({
  pad: z
    .int()
    .min(0)
    .max(CART_PADS - 1),
});

/** A file that cannot be a cart leaves the pad as it was. */
async function setCart({ station, settings }: Parts, pad: number, file: string | null): Promise<void> {
  const clip = file === null ? undefined : await loadClip(file);
  if (typeof clip === 'string') throw new UserError(`${fileName(file ?? '')}: ${clip}`);
  const { preferences } = settings;
  const files = preferences.carts.with(pad, file);
  void station.console.carts.assign(files, clip);
  settings.setPreferences({ carts: files, cartLoops: preferences.cartLoops.with(pad, false) });
}

function needMixer({ station }: Parts): void {
  if (station.state.isDirect) throw new UserError('Direct mode has no microphone and no carts.');
}

export const CONSOLE_COMMANDS = {
  setTitleOverride: command(
    'control',
    'Show listeners a title of your own. An empty one goes back to the tracks’.',
    z.object({ title }),
    ({ station }, { title }) => station.console.overrideTitle(title),
  ),
  setFaders: command('control', 'Move the music or master fader.', fadersSchema.partial(), ({ station }, change) =>
    station.console.setFaders(change),
  ),
  setMicOpen: command(
    'control',
    'Open or close the microphone.',
    z.object({ open: z.boolean() }),
    (parts, { open }) => {
      if (open) needMixer(parts);
      parts.station.console.microphone.setOpen(open);
    },
  ),
  setBypassed: command(
    'control',
    'Switch the processing out for comparing, or in again.',
    z.object({ isBypassed: z.boolean() }),
    ({ station }, { isBypassed }) => station.console.setBypassed(isBypassed),
  ),
  setMyLevel: command(
    'local',
    'Listen to five seconds of speech, and set the microphone’s gain and processing by it.',
    nothing,
    async ({ station, settings }) => {
      const speech = await listenTo(station.console.microphone, systemTime);
      settings.setPreferences({ ...levelFor(speech, settings.preferences.targetLufs), processesVoice: true });
    },
  ),
  pressCart: command('control', 'Play or stop a cart.', aPad, (parts, { pad }) => {
    const { station } = parts;
    if (!station.transport) throw new UserError('Carts play during a show. Go live or rehearse first.');
    needMixer(parts);
    station.console.carts.press(pad, station.sound);
  }),
  setCart: command(
    'control',
    'Put a file on a pad, or empty it.',
    aPad.extend({ file: z.string().min(1).nullable() }),
    async (parts, { pad, file }, { role }) =>
      setCart(parts, pad, role && file ? await (await Bounds.of(parts)).pathOf(file, 'file') : file),
  ),
  pickCart: command('local', 'Ask for a file to put on a pad.', aPad, async (parts, { pad }, caller) => {
    const picker = { title: `Cart ${pad + 1}`, filters: filters('Audio', AUDIO_ENDINGS) };
    const [file] = await desktopOf(caller).open('carts', picker);
    if (file) await setCart(parts, pad, file);
  }),
};
