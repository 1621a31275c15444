import { FileMusic } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ExportState } from '../../shared/state';
import { count, formatDuration } from '../../shared/wording';
import { send } from '../station/send';
import { useStation } from '../station/stores';

function textOf(state: ExportState): string {
  if (state.kind === 'running') return `Making ${state.name}`;
  if (state.kind === 'failed') return `${state.name} was not made. ${state.problem}`;
  const skipped =
    state.skipped.length > 0
      ? ` ${count(state.skipped.length, 'track')} could not play: ${state.skipped.slice(0, 3).join(', ')}.`
      : '';
  return `Made ${state.name}, ${formatDuration(state.seconds)} long, with a cue sheet.${skipped}`;
}

export function ExportBar(): ReactElement | null {
  const state = useStation(({ exporting }) => exporting);
  const [copied, setCopied] = useState<ExportState | null>(null);
  if (!state) return null;
  return (
    <section className="banner" aria-label="Export" role={state.kind === 'failed' ? 'alert' : 'status'}>
      <FileMusic size={16} aria-hidden />
      <p className="spacer">{textOf(state)}</p>
      {state.kind === 'running' && <progress aria-label="Export" value={state.percent} max={100} />}
      <div className="buttons">
        {state.kind === 'done' && (
          <button type="button" onClick={() => send('copyTracklist').then(() => setCopied(state))}>
            {copied === state ? 'Copied' : 'Copy tracklist'}
          </button>
        )}
        <button type="button" onClick={() => send('dismissExport')}>
          {state.kind === 'running' ? 'Cancel' : 'Close'}
        </button>
      </div>
    </section>
  );
}
