import { create } from 'zustand';
import { type Control, FADERS, isFader } from '../../shared/controls';
import { type Binding, deviceName, keyOfSource, readMidi, SoftTakeover } from '../../shared/midi';
import { faderValue, moveFader, operate } from '../actions/operate';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Lights } from './lights';

interface Midi {
  /** Those that are plugged in. */
  devices: string[];
  /** The next thing that is moved is bound to it. */
  learning: Control | null;
  problem: string | null;
}

export const useMidi = create<Midi>(() => ({ devices: [], learning: null, problem: null }));

const takeovers = new Map<string, SoftTakeover>();
/** The buttons that are down. A knob sends many values, and must not press with each. */
const held = new Map<string, Binding>();
let isStarted = false;

const bindings = (): Binding[] => useStation.getState().settings.preferences.midiBindings;

function learn(control: Control, { value, ...source }: NonNullable<ReturnType<typeof readMidi>>): void {
  if (isFader(control) ? source.kind === 'note' : value === 0 || source.kind === 'bend') return;
  const [binding, key] = [{ ...source, control }, keyOfSource(source)];
  if (!isFader(control)) held.set(key, binding);
  useMidi.setState({ learning: null });
  void setPreferences({ midiBindings: [...bindings().filter((each) => keyOfSource(each) !== key), binding] });
}

function work(binding: Binding, value: number): void {
  const [{ control }, key] = [binding, keyOfSource(binding)];
  if (isFader(control)) {
    const [min, max] = FADERS[control].range;
    const takeover = takeovers.get(key) ?? new SoftTakeover();
    takeovers.set(key, takeover);
    if (takeover.takes(value, (faderValue(control) - min) / (max - min), 0.5 / (max - min)))
      void moveFader(control, Math.round(min + value * (max - min)));
    return;
  }
  const isDown = binding.kind === 'note' ? value > 0 : value >= 0.5;
  // Some pads never say that they were let go, so each of their notes is a press.
  if (isDown === held.has(key) && (binding.kind !== 'note' || !isDown)) return;
  if (isDown) held.set(key, binding);
  else held.delete(key);
  operate(control, isDown);
}

function receive(device: string, bytes: Uint8Array | null): void {
  const message = bytes && readMidi(device, bytes);
  if (!message) return;
  const { learning } = useMidi.getState();
  if (learning) return learn(learning, message);
  const binding = bindings().find((each) => keyOfSource(each) === keyOfSource(message));
  if (binding) work(binding, message.value);
}

function followPorts(access: MIDIAccess): void {
  const inputs = [...access.inputs.values()].filter(({ state }) => state === 'connected');
  for (const input of inputs) input.onmidimessage ??= ({ data }) => receive(deviceName(input.name), data);
  const devices = [...new Set(inputs.map(({ name }) => deviceName(name)))];
  // A microphone must not stay open for a button that was unplugged while it was down.
  for (const binding of held.values()) if (!devices.includes(binding.device)) work(binding, 0);
  if (devices.join() !== useMidi.getState().devices.join()) takeovers.clear();
  useMidi.setState({ devices });
}

/** Nothing touches MIDI before this. */
export async function startMidi(): Promise<void> {
  if (isStarted) return;
  isStarted = true;
  try {
    const access = await navigator.requestMIDIAccess();
    const lights = new Lights(access);
    access.onstatechange = ({ port }) => {
      followPorts(access);
      if (port?.type === 'output') lights.sendAgain(port);
    };
    followPorts(access);
    useMidi.setState({ problem: null });
    useStation.subscribe((station) => lights.follow(station));
    lights.follow(useStation.getState());
  } catch {
    isStarted = false;
    useMidi.setState({ problem: 'This system offers no MIDI. On Linux, it needs the ALSA sequencer (snd-seq).' });
  }
}
