import { type ReactElement, useMemo } from 'react';
import { playingSeconds } from '../../shared/entry';
import { count, formatDuration } from '../../shared/wording';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { clockTime } from '../ui/clock-time';
import { Check } from '../ui/Field';
import type { View } from './desk';

function totalsOf({ entries, rows }: View): string {
  let [seconds, broken, isOpenEnded] = [0, 0, false];
  for (const entry of rows) {
    if (entry.problem) broken++;
    else if (entry.durationSeconds === null) isOpenEnded = true;
    else seconds += playingSeconds(entry) ?? 0;
  }
  const tracks = rows === entries ? count(rows.length, 'track') : `${rows.length} of ${count(entries.length, 'track')}`;
  return [tracks, `${formatDuration(seconds)}${isOpenEnded ? '+' : ''}`, broken > 0 && `${broken} cannot play`]
    .filter(Boolean)
    .join(' · ');
}

function ListEnd(): ReactElement {
  const { endsWithList, keepsGoing } = useStation(({ settings }) => settings.preferences);
  if (useStation(({ scheduleStatus }) => scheduleStatus.isOn)) return <span>The schedule keeps the music going</span>;
  return (
    <>
      <Check
        label="Keep the music going"
        checked={keepsGoing}
        onChange={(checked) => send('setKeepsGoing', { keepsGoing: checked })}
      />
      <Check
        label="Go off air when the list ends"
        checked={endsWithList}
        onChange={async (checked) => {
          if (checked && keepsGoing) await send('setKeepsGoing', { keepsGoing: false });
          await setPreferences({ endsWithList: checked });
        }}
      />
    </>
  );
}

export function ListFoot({ view, endsAt }: { view: View; endsAt: number | null }): ReactElement {
  const { isImporting, progress } = useStation(({ editing }) => editing);
  const runsOn = useStation(
    ({ settings, scheduleStatus }) =>
      settings.preferences.keepsGoing || (scheduleStatus.playlistId === view.playlistId && scheduleStatus.isOn),
  );
  const totals = useMemo(() => totalsOf(view), [view]);
  return (
    <div className="list-foot muted">
      <span className="figures spacer one-line">
        {totals}
        {endsAt !== null && !runsOn && view.entries.length > 0 && ` · ends ${clockTime(endsAt)}`}
      </span>
      {isImporting || progress ? (
        <>
          <span>{isImporting ? 'Adding…' : 'Reading tags…'}</span>
          <progress aria-label="Import" value={isImporting ? undefined : progress?.done} max={progress?.total} />
          <button type="button" className="quiet" onClick={() => send('cancelImport')}>
            Cancel
          </button>
        </>
      ) : (
        <ListEnd />
      )}
    </div>
  );
}
