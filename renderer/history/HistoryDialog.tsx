import './history.css';
import { type ReactElement, useEffect } from 'react';
import { count, formatDuration, formatMoment } from '../../shared/wording';
import { send } from '../station/send';
import { useHistory } from '../station/stores';
import { clockTime } from '../ui/clock-time';
import { Dialog } from '../ui/Dialog';
import { usePeriod } from './use-period';

export function HistoryDialog({ onClose }: { onClose(): void }): ReactElement {
  const [{ from, to }, fields] = usePeriod();
  const { total, latest } = useHistory();
  useEffect(() => void send('readHistory', { from, to }), [from, to]);

  const buttons = (
    <button
      type="button"
      className="primary"
      disabled={total === 0}
      onClick={() => send('exportHistory', { from, to })}
    >
      Export CSV…
    </button>
  );
  return (
    <Dialog title="Play history" className="history" buttons={buttons} onClose={onClose}>
      <div className="history-range">
        {fields}
        <p className="muted">
          {count(total, 'play')}
          {total > latest.length && `; the latest ${latest.length} are shown`}
        </p>
      </div>
      <ol className="history-plays" aria-label="Plays">
        {total === 0 && <li className="muted">Nothing went on air in these days. Rehearsals are not listed.</li>}
        {latest.map(({ startedAt, artist, title, seconds }) => (
          <li key={startedAt}>
            <time className="muted figures">
              {formatMoment(startedAt).slice(0, 10)} {clockTime(startedAt)}
            </time>
            <span className="one-line spacer">{[artist, title].filter(Boolean).join(' - ')}</span>
            <span className="muted figures">{formatDuration(seconds)}</span>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
