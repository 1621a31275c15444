import type { ReactElement } from 'react';
import { SOURCE_NAMES, SOURCES } from '../../shared/live';
import { guarded } from '../actions/guard';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';

export function SourceSwitch(): ReactElement {
  const source = useStation(({ state }) => state.live?.source ?? 'playlist');
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  return (
    <fieldset className="segments" aria-label="Source" disabled={isDirect}>
      {SOURCES.map((each) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === source}
          onClick={() =>
            each !== source &&
            guarded(each, `switch to ${SOURCE_NAMES[each].toLowerCase()}`, () => setPreferences({ source: each }))
          }
        >
          {SOURCE_NAMES[each]}
        </button>
      ))}
    </fieldset>
  );
}
