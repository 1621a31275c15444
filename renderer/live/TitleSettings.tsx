import { type ReactElement, useState } from 'react';
import { type LiveState, MAX_TITLE_DELAY_SECONDS, TITLE_PROGRAMS, type TitleProgram } from '../../shared/live';
import { attempt, send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Choice, Field } from '../ui/Field';
import { Slider } from '../ui/Slider';

const PROGRAMS = (Object.entries(TITLE_PROGRAMS) as [TitleProgram, string][]).filter(
  ([program]) => program !== 'mpris' || navigator.userAgent.includes('Linux'),
);

function TraktorPort(): ReactElement {
  const port = useStation(({ settings }) => settings.preferences.titlesPort);
  const [typed, setTyped] = useState(String(port));
  const [problem, setProblem] = useState<string | null>(null);
  const save = async (): Promise<void> => setProblem(await attempt('setPreferences', { titlesPort: Number(typed) }));
  return (
    <>
      <Field
        label="Port"
        inputMode="numeric"
        value={typed}
        aria-invalid={problem !== null}
        onChange={setTyped}
        onBlur={save}
        onKeyDown={({ key }) => ['Enter', 'Escape'].includes(key) && save()}
      />
      <p className={problem ? 'trouble' : 'muted'}>
        {problem ??
          `In Traktor, broadcast to 127.0.0.1, port ${port}, with any mount and password. Only the titles are used.`}
      </p>
    </>
  );
}

export function TitleSettings({ live }: { live: LiveState }): ReactElement {
  const { titlesFrom, titlesPath, titleDelaySeconds } = useStation(({ settings }) => settings.preferences);
  const { credit, titleProblem } = live;
  async function choose(program: TitleProgram): Promise<void> {
    await send('setTitlesFrom', { program });
    if (program === 'file') await send('pickTitlesPath');
  }
  return (
    <>
      <Choice label="Titles come from" value={titlesFrom} options={PROGRAMS} onChange={choose} />
      {titlesFrom === 'traktor' && <TraktorPort />}
      {!['none', 'traktor', 'mpris'].includes(titlesFrom) && (
        <div className="buttons">
          <p className="one-line spacer" title={titlesPath ?? undefined}>
            {titlesPath ?? (titlesFrom === 'file' ? 'No file yet' : 'In its usual place')}
          </p>
          <button type="button" onClick={() => send('pickTitlesPath')}>
            Choose…
          </button>
        </div>
      )}
      {titlesFrom !== 'none' && (
        <Slider
          label="Delay"
          value={titleDelaySeconds}
          range={[0, MAX_TITLE_DELAY_SECONDS]}
          format={(seconds) => `${seconds} s`}
          onChange={(seconds) => setPreferences({ titleDelaySeconds: seconds })}
        />
      )}
      <p role="status" aria-label="Title" className={`live-status ${titleProblem ? 'trouble' : credit ? '' : 'muted'}`}>
        {titleProblem ??
          (credit
            ? `Now: ${[credit.artist, credit.title].filter(Boolean).join(' - ')}`
            : 'No title yet. Listeners read “Live”.')}
      </p>
    </>
  );
}
