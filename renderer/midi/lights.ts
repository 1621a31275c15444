import { type Control, isFader, padOf } from '../../shared/controls';
import type { Snapshot } from '../../shared/ipc';
import { type Binding, deviceName, keyOfSource, lightMessage } from '../../shared/midi';

function isLit(control: Control, { state, settings }: Snapshot): boolean {
  const source = state.live?.source ?? 'playlist';
  const lights: Partial<Record<Control, boolean>> = {
    goLive: state.phase === 'live',
    takeOver: state.takeover !== null,
    handOver: state.handsOver,
    mic: state.mic === 'open',
    talk: state.mic === 'open',
    playPause: state.nowPlaying !== null && !state.paused,
    record: settings.preferences.records,
    fromPlaylist: source === 'playlist',
    fromLine: source === 'line',
    fromComputer: source === 'computer',
  };
  return lights[control] ?? state.carts[padOf(control)]?.isPlaying ?? false;
}

/** Keeps the light in each bound button as the studio is. */
export class Lights {
  private readonly shown = new Map<string, { binding: Binding; isLit: boolean }>();

  constructor(private readonly access: MIDIAccess) {}

  follow(station: Snapshot): void {
    const buttons = station.settings.preferences.midiBindings.filter(({ control }) => !isFader(control));
    const keys = new Set(buttons.map(keyOfSource));
    for (const [key, { binding }] of this.shown)
      if (!keys.has(key) && this.shown.delete(key)) this.send(binding, false);
    for (const binding of buttons) {
      const now = { binding, isLit: isLit(binding.control, station) };
      if (this.shown.get(keyOfSource(binding))?.isLit !== now.isLit) this.send(binding, now.isLit);
      this.shown.set(keyOfSource(binding), now);
    }
  }

  /** A controller comes back dark. */
  sendAgain(port: MIDIPort): void {
    for (const each of this.shown.values())
      if (each.binding.device === deviceName(port.name)) this.send(each.binding, each.isLit);
  }

  private send(binding: Binding, isOn: boolean): void {
    const message = lightMessage(binding, isOn);
    for (const output of this.access.outputs.values())
      if (message && output.state === 'connected' && deviceName(output.name) === binding.device) output.send(message);
  }
}
