import type { ReactElement } from 'react';
import { count } from '../../shared/wording';
import { CartFace } from '../console/CartPad';
import { Faders } from '../console/Faders';
import { AirButtons } from '../deck/AirButtons';
import { AirSign } from '../deck/AirSign';
import { Meters } from '../deck/Meters';
import { NowPlaying } from '../deck/NowPlaying';
import { RecButton } from '../deck/RecButton';
import { Transport } from '../deck/Transport';
import { may, send } from '../station/send';
import { useStation } from '../station/stores';

export interface Lockable {
  /** The studio is out of reach, or the token is for watching only. */
  isLocked: boolean;
}

/** In sight in every view. */
export function Head({ isLocked }: Lockable): ReactElement {
  return (
    <header>
      <AirSign />
      <fieldset className="deck-middle" disabled={isLocked}>
        <NowPlaying />
      </fieldset>
    </header>
  );
}

function Pads(): ReactElement {
  const { carts, phase, isDirect } = useStation(({ state }) => state);
  const pads = carts.flatMap((cart, pad) => (cart ? { ...cart, pad } : []));
  if (pads.length === 0) return <p className="muted pads">Jingles on the studio’s cart pads appear here.</p>;
  return (
    <div className="pads">
      {pads.map(({ pad, problem, isPlaying }) => (
        <button
          key={pad}
          type="button"
          className="cart"
          data-kind={problem ? 'problem' : 'loaded'}
          aria-pressed={isPlaying}
          disabled={phase === 'off' || isDirect || problem !== null}
          onClick={() => send('pressCart', { pad })}
        >
          <CartFace pad={pad} />
        </button>
      ))}
    </div>
  );
}

function audienceOf({ state }: ReturnType<typeof useStation.getState>): string {
  const counts = state.destinations.flatMap(({ listeners }) => listeners?.current ?? []);
  return counts.length > 0
    ? count(
        counts.reduce((sum, each) => sum + each),
        'listener',
      )
    : '';
}

export function ShowControls({ isLocked }: Lockable): ReactElement {
  const audience = useStation(audienceOf);
  const isDirect = useStation(({ state }) => state.isDirect);
  return (
    <fieldset className="panel show" aria-label="Show" disabled={isLocked}>
      <div className="gauges">
        {!isDirect && <Meters />}
        <p className="figures muted">{[audience, !may('control') && 'Watch only'].filter(Boolean).join(' · ')}</p>
      </div>
      <Pads />
      <div className="thumb-faders">
        <Faders />
      </div>
      <Transport />
      <div className="air-row">
        <RecButton />
        <AirButtons />
      </div>
    </fieldset>
  );
}
