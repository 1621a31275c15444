import type { Control } from './controls';

/** A key, pad, knob or fader on a controller. The channel counts from 0. */
export interface MidiSource {
  /** By name, which stays the same when it is plugged in again. */
  device: string;
  kind: 'note' | 'cc' | 'bend';
  channel: number;
  number: number;
}

export interface Binding extends MidiSource {
  control: Control;
}

export const MAX_BINDINGS = 200;

const [NOTE_OFF, NOTE_ON, CHANGE, BEND] = [0x80, 0x90, 0xb0, 0xe0];
const FULL = 127;
/** A fader this near to the value has caught it. */
const CATCH = 3 / FULL;

/** `value` is from 0 to 1, and 0 for a release. `null` for what no hand has caused, such as a clock. */
export function readMidi(device: string, bytes: ArrayLike<number>): (MidiSource & { value: number }) | null {
  const [status = 0, first = 0, second = 0] = Array.from(bytes);
  const [type, channel] = [status & 0xf0, status & 0x0f];
  if (bytes.length !== 3 || first > FULL || second > FULL) return null;
  if (type === BEND) return { device, kind: 'bend', channel, number: 0, value: (second * 128 + first) / 16383 };
  if (type !== NOTE_ON && type !== NOTE_OFF && type !== CHANGE) return null;
  const value = type === NOTE_OFF ? 0 : second / FULL;
  return { device, kind: type === CHANGE ? 'cc' : 'note', channel, number: first, value };
}

/** Windows numbers a device anew on another port, as in "2- Launchpad". */
export const deviceName = (portName: string | null): string => (portName ?? '').replace(/^\d+- /, '').slice(0, 200);

export const keyOfSource = ({ device, kind, channel, number }: MidiSource): string =>
  [device, kind, channel, number].join();

export function describeSource({ device, kind, channel, number }: MidiSource): string {
  const what = { note: `note ${number}`, cc: `control ${number}`, bend: 'pitch bend' }[kind];
  return `${device}: ${what}, channel ${channel + 1}`;
}

/** Most controllers light a button when they are sent what it sends. */
export function lightMessage({ kind, channel, number }: MidiSource, isLit: boolean): number[] | null {
  return kind === 'bend' ? null : [(kind === 'note' ? NOTE_ON : CHANGE) | channel, number, isLit ? FULL : 0];
}

/** Keeps a fader from making a value jump: it acts only once it has reached or passed the value. All are from 0 to 1. */
export class SoftTakeover {
  private position: number | null = null;
  /** What it has set lately. The value may still be any of these, since it comes back a moment later. */
  private sent: number[] = [];

  /** `tolerance` is how far the value may be rounded. */
  takes(position: number, value: number, tolerance = 0): boolean {
    const before = this.position ?? position;
    const reach = CATCH + tolerance;
    const echoed = this.sent.findIndex((each) => Math.abs(each - value) <= tolerance + 1e-9);
    const holdsIt = echoed >= 0;
    const hasReached = value >= Math.min(before, position) - reach && value <= Math.max(before, position) + reach;
    this.position = position;
    this.sent = holdsIt ? [...this.sent.slice(echoed).slice(-FULL), position] : hasReached ? [value, position] : [];
    return holdsIt || hasReached;
  }
}
