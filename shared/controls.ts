import { ACTIONS, type Action } from './actions';
import { CART_PADS, FADER_RANGE, MIC_GAIN_RANGE } from './sound-limits';

export const FADERS = {
  musicFader: { label: 'Music fader', range: FADER_RANGE },
  masterFader: { label: 'Master fader', range: FADER_RANGE },
  micGain: { label: 'Microphone gain', range: MIC_GAIN_RANGE },
  monitorVolume: { label: 'Monitor volume', range: [0, 100] },
} as const;
export type Fader = keyof typeof FADERS;

export type CartControl = `cart${number}`;
export const CART_CONTROLS = Array.from({ length: CART_PADS }, (_, pad): CartControl => `cart${pad + 1}`);

/** Whatever a MIDI controller or a system-wide key can work. */
export type Control = Action | Fader | CartControl | 'talk';

export const CONTROLS = ['talk', ...CART_CONTROLS, ...Object.keys(FADERS), ...Object.keys(ACTIONS)] as Control[];

export const isFader = (control: Control): control is Fader => control in FADERS;
export const isAction = (control: Control): control is Action => control in ACTIONS;

/** -1 for what is no cart. */
export const padOf = (control: Control): number => CART_CONTROLS.indexOf(control as CartControl);

export function labelOf(control: Control): string {
  if (isFader(control)) return FADERS[control].label;
  if (isAction(control)) return ACTIONS[control].label.replace('…', '');
  return control === 'talk' ? 'Talk while held' : `Cart ${padOf(control) + 1}`;
}

/** DJ software leaves these alone, and on Linux Ctrl+Alt with them would change the console. */
export const GLOBAL_KEYS: [keys: string, control: Control][] = [...CART_CONTROLS, 'mic' as const, 'next' as const].map(
  (control, index) => [`CmdOrCtrl+Shift+F${index + 1}`, control],
);
