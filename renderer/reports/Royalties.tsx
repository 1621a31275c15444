import { type ReactElement, useCallback, useState } from 'react';
import { ESTIMATE_NOTE, type ReportKind, type UseSummary } from '../../shared/report';
import { count } from '../../shared/wording';
import type { Period } from '../history/use-period';
import { ask } from '../station/ask';
import { send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Check, Field } from '../ui/Field';
import { useAnswer } from './use-answer';

function Lacking({ lacking, lackingTotal }: UseSummary): ReactElement {
  return (
    <ul className="lacking" aria-label="Tracks without an ISRC or a label">
      {lacking.map(({ artist, title, album, isrc, label }) => (
        <li key={[artist, title, album, isrc, label].join('\n')}>
          <span className="one-line spacer">{[artist, title].filter(Boolean).join(' - ')}</span>
          <span className="muted">{[!isrc && 'no ISRC', !label && 'no label'].filter(Boolean).join(', ')}</span>
        </li>
      ))}
      {lackingTotal > lacking.length && <li className="muted">The saved list has all of them.</li>}
    </ul>
  );
}

export function Royalties({ from, to }: Period): ReactElement {
  const { answer, problem, isAsking } = useAnswer(useCallback(() => ask('readUse', { from, to }), [from, to]));
  const keepsUsLimits = useStation(({ settings }) => settings.preferences.keepsUsLimits);
  const [service, setService] = useState(
    () => useStation.getState().settings.servers.find(({ server }) => server.name)?.server.name ?? '',
  );
  const use = isAsking ? undefined : answer?.use;
  const sum = (field: 'hoursOnAir' | 'listenerHours'): string =>
    (use?.months ?? []).reduce((all, month) => all + month[field], 0).toFixed(1);
  const saver = (kind: ReportKind, text: string): ReactElement => (
    <button
      type="button"
      disabled={!use?.months.length}
      onClick={() => send('exportReport', { kind, from, to, service })}
    >
      {text}
    </button>
  );
  return (
    <section className="report-page royalties" aria-label="Royalties">
      <p role="status" className={problem ? 'trouble' : 'figures'}>
        {use
          ? `${sum('hoursOnAir')} hours on air · ${sum('listenerHours')} listener hours · ${count(use.recordings, 'recording')} · ${count(use.performances, 'performance')}`
          : (problem ?? 'Reading the history and the tags…')}
      </p>
      <p className="muted">
        {ESTIMATE_NOTE}
        {use &&
          use.uncounted > 0 &&
          ` There is no count for ${count(use.uncounted, 'play')}, which the totals leave out.`}
      </p>
      <div className="royalty-buttons">
        <Field label="Name of your station" value={service} maxLength={200} onChange={setService} />
        {saver('soundexchange', 'SoundExchange…')}
        {saver('soundexchange-csv', 'The same as CSV…')}
        {saver('ppl', 'PPL hours…')}
      </div>
      <Check
        label="Warn in the playlist of the US limits on tracks per artist and album"
        checked={keepsUsLimits}
        onChange={(checked) => setPreferences({ keepsUsLimits: checked })}
      />
      {use && use.lackingTotal > 0 && (
        <>
          <div className="buttons">
            <p className="trouble spacer">
              {count(use.lackingTotal, 'recording')} without an ISRC or a label. Tag them, and come back here.
            </p>
            {saver('lacking', 'Save the list…')}
          </div>
          <Lacking {...use} />
        </>
      )}
    </section>
  );
}
