import { type Control, type Fader, isAction, padOf } from '../../shared/controls';
import { isTalking, talk } from '../console/microphone';
import { pressCart } from '../console/press-cart';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { perform } from './perform';

let isHeld = false;

/** Talks until it is let go, unless the microphone was open already. */
export function holdToTalk(isDown: boolean): void {
  if (isDown ? !isTalking() : isHeld) {
    isHeld = isDown;
    talk(isDown);
  }
}

/** For a button that is not in the window. */
export function operate(control: Control, isDown: boolean): void {
  if (control === 'talk') holdToTalk(isDown);
  else if (isDown && isAction(control)) perform(control);
  else if (isDown && padOf(control) >= 0) pressCart(padOf(control));
}

/** In the units of its range. */
export function faderValue(fader: Fader): number {
  const { state, settings } = useStation.getState();
  const { micGainDb, playerVolume } = settings.preferences;
  const { musicDb, masterDb } = state.faders;
  return { musicFader: musicDb, masterFader: masterDb, micGain: micGainDb, monitorVolume: playerVolume * 100 }[fader];
}

export function moveFader(fader: Fader, value: number): Promise<void> {
  if (fader === 'micGain') return setPreferences({ micGainDb: value });
  if (fader === 'monitorVolume') return setPreferences({ playerVolume: value / 100 });
  return send('setFaders', { [fader === 'musicFader' ? 'musicDb' : 'masterDb']: value });
}
