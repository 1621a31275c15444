import './reports.css';
import { ChartLine, History } from 'lucide-react';
import { type ReactElement, useCallback, useState } from 'react';
import type { ShowSummary } from '../../shared/report';
import { count, formatDuration, formatMoment } from '../../shared/wording';
import { perform } from '../actions/perform';
import { type Period, usePeriod } from '../history/use-period';
import { ask } from '../station/ask';
import { send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { Royalties } from './Royalties';
import { ShowPage } from './ShowPage';
import { useAnswer } from './use-answer';

function nameOf({ startedAt, endedAt, incidents }: ShowSummary): string {
  return [
    formatMoment(startedAt),
    formatDuration((endedAt - startedAt) / 1000),
    incidents > 0 && count(incidents, 'fault'),
  ]
    .filter(Boolean)
    .join(' · ');
}

function Shows({ from, to }: Period): ReactElement {
  const progress = useStation(({ state }) => `${state.phase} ${state.nowPlaying?.entryId}`);
  const { answer, problem } = useAnswer(useCallback(() => ask('readShows', { from, to }), [from, to, progress]));
  const [chosenAt, choose] = useState<number | null>(null);
  const shows = answer?.shows ?? [];
  const show = shows.find(({ startedAt }) => startedAt === chosenAt) ?? shows[0];
  if (!answer && !problem) return <div className="spacer" />;
  if (!show)
    return (
      <div className="empty">
        <ChartLine size={40} strokeWidth={1.25} className="muted" aria-hidden />
        <h3>No show in these days</h3>
        <p className="muted">
          {problem ?? 'Each show gets a page here, with its tracks, listeners and faults. Rehearsals do not.'}
        </p>
      </div>
    );
  return (
    <>
      <ShowPage key={show.startedAt} {...show} />
      <div className="list-foot show-choice">
        <select aria-label="Show" value={show.startedAt} onChange={({ target }) => choose(Number(target.value))}>
          {shows.map((each) => (
            <option key={each.startedAt} value={each.startedAt}>
              {nameOf(each)}
            </option>
          ))}
        </select>
        <span className="spacer muted">{count(shows.length, 'show')}</span>
        <button type="button" onClick={() => send('exportShowReport', { startedAt: show.startedAt })}>
          Save as HTML…
        </button>
      </div>
    </>
  );
}

export function ReportsView(): ReactElement {
  const [period, fields] = usePeriod();
  const [isRoyalties, setRoyalties] = useState(false);
  return (
    <section className="view reports" aria-label="Reports">
      <div className="toolbar">
        <button type="button" aria-pressed={!isRoyalties} onClick={() => setRoyalties(false)}>
          Shows
        </button>
        <button type="button" aria-pressed={isRoyalties} onClick={() => setRoyalties(true)}>
          Royalties
        </button>
        <span className="spacer" />
        {fields}
        <IconButton icon={History} label="Play history" onClick={() => perform('history')} />
      </div>
      {isRoyalties ? <Royalties {...period} /> : <Shows {...period} />}
    </section>
  );
}
