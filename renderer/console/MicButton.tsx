import { Mic, MicOff } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { useStation } from '../station/stores';
import { isTalking, talk } from './microphone';

/** A press longer than this is push-to-talk. */
const HOLD_MS = 400;

export function MicButton(): ReactElement {
  const isOpen = useStation(({ state }) => state.mic === 'open');
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  const openedAt = useRef<number | null>(null);
  const Icon = isOpen ? Mic : MicOff;
  return (
    <button
      type="button"
      className="mic"
      title="Click or press M to switch the microphone. Hold this or T to talk. Escape always closes it."
      aria-pressed={isOpen}
      disabled={isDirect}
      onPointerDown={({ button, currentTarget, pointerId, timeStamp }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        openedAt.current = isTalking() ? null : timeStamp;
        talk(!isTalking());
      }}
      onLostPointerCapture={({ timeStamp }) => timeStamp - (openedAt.current ?? timeStamp) > HOLD_MS && talk(false)}
      // A click with no pointer behind it comes from the keyboard or a screen reader.
      onClick={({ detail }) => detail === 0 && talk(!isTalking())}
    >
      <Icon size={14} aria-hidden /> Mic
    </button>
  );
}
