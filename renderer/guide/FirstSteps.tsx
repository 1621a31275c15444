import './guide.css';
import { Check, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Action } from '../../shared/actions';
import { perform } from '../actions/perform';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';

/** Leads the way until the first broadcast. */
export function FirstSteps(): ReactElement | null {
  const isWanted = useStation(({ settings, state }) => !settings.preferences.knowsTheWay && state.phase === 'off');
  const hasMusic = useStation(({ playlists }) => playlists.some(({ entries }) => entries.length > 0));
  const isLive = useStation(({ state }) => state.live !== null);
  const hasServer = useStation(({ settings }) => settings.servers.length > 0);
  if (!isWanted) return null;
  const steps: [string, Action, boolean][] = [
    isLive ? ['Choose your source', 'source', true] : ['Add music', 'addFiles', hasMusic],
    ['Paste and test your server', 'addServer', hasServer],
    ['Go on air', 'goLive', false],
  ];
  const next = steps.findIndex(([, , isDone]) => !isDone);
  return (
    <nav className="banner first-steps" aria-label="First steps">
      {steps.map(([label, action, isDone], index) => (
        <button
          key={action}
          type="button"
          className="quiet"
          aria-current={index === next ? 'step' : undefined}
          onClick={() => perform(action)}
        >
          <span className="step-mark">
            {isDone ? <Check size={12} strokeWidth={3} aria-label="Done:" /> : index + 1}
          </span>
          {label}
        </button>
      ))}
      <span className="spacer" />
      <IconButton icon={X} label="Hide the first steps" onClick={() => setPreferences({ knowsTheWay: true })} />
    </nav>
  );
}
