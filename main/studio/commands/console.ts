import { UserError } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import { loadClip } from '../../console/clip';
import type { Handlers } from '../../desktop/bridge/ipc';
import { type FileDialogs, filters } from '../../desktop/file-dialogs';
import { AUDIO_ENDINGS } from '../../playlist/file-kinds';
import type { Studio } from '../studio';

export function consoleCommands({ station, settings }: Studio, dialogs: FileDialogs) {
  const { microphone, carts } = station.console;

  /** A file that cannot be a cart leaves the pad as it was. */
  async function setCart(pad: number, file: string | null): Promise<void> {
    const clip = file === null ? undefined : await loadClip(file);
    if (typeof clip === 'string') throw new UserError(`${fileName(file ?? '')}: ${clip}`);
    const { preferences } = settings;
    const files = preferences.carts.with(pad, file);
    void carts.assign(files, clip);
    settings.setPreferences({ carts: files, cartLoops: preferences.cartLoops.with(pad, false) });
  }

  function needMixer(): void {
    if (station.state.isDirect) throw new UserError('Direct mode has no microphone and no carts.');
  }

  return {
    setTitleOverride: ({ title }) => station.console.overrideTitle(title),
    setFaders: (change) => station.console.setFaders(change),
    setMicOpen({ open }) {
      if (open) needMixer();
      microphone.setOpen(open);
    },
    setCart: ({ pad, file }) => setCart(pad, file),
    pressCart({ pad }) {
      if (!station.transport) throw new UserError('Carts play during a show. Go live or rehearse first.');
      needMixer();
      carts.press(pad, station.sound);
    },
    async pickCart({ pad }) {
      const title = `Cart ${pad + 1}`;
      const [file] = await dialogs.open('carts', { title, filters: filters('Audio', AUDIO_ENDINGS) });
      if (file) await setCart(pad, file);
    },
  } satisfies Partial<Handlers>;
}
