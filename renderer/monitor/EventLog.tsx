import { ClipboardCopy, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { perform } from '../actions/perform';
import { may } from '../station/send';
import { useStation } from '../station/stores';
import { clockTime } from '../ui/clock-time';

export function EventLog(): ReactElement {
  const notices = useStation(({ notices }) => notices);
  return (
    <section className="panel events" aria-label="Events">
      <div className="panel-head">
        <h2>Events</h2>
        {may('local') && (
          <button type="button" className="quiet" onClick={() => perform('copyDiagnostics')}>
            <ClipboardCopy size={14} aria-hidden /> Copy diagnostics
          </button>
        )}
      </div>
      {notices.length === 0 && <p className="panel-hint">Tracks, connections and faults are listed here.</p>}
      <ol tabIndex={notices.length > 0 ? 0 : undefined}>
        {notices.toReversed().map(({ id, at, level, text }) => (
          <li key={id}>
            <time className="muted figures">{clockTime(at)}</time>
            <p className={level === 'info' ? '' : 'trouble'}>
              {level !== 'info' && <TriangleAlert size={12} aria-label={level} />}
              {text}
            </p>
          </li>
        ))}
      </ol>
    </section>
  );
}
