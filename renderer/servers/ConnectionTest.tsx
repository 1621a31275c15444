import { Check, Minus, TriangleAlert } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { CHECK_STEPS } from '../../shared/state';
import { attempt } from '../station/send';
import { useCheck } from '../station/stores';
import type { Draft } from './draft';
import type { Form } from './use-form';

const ICONS = { passed: Check, skipped: Minus, failed: TriangleAlert };

export function ConnectionTest({ form }: { form: Form }): ReactElement {
  const { results } = useCheck();
  const [stage, setStage] = useState<'idle' | 'running' | 'done'>('idle');
  async function run(changes?: Partial<Draft>): Promise<void> {
    const request = await form.read(changes);
    if (!request || stage === 'running') return;
    if (changes) form.change(changes);
    useCheck.setState({ results: [] });
    setStage('running');
    const { id, server, password } = request;
    const problem = await attempt('checkServer', { id, server, password });
    if (problem) form.complain(problem);
    setStage('done');
  }
  const fingerprint = stage === 'done' ? results.at(-1)?.fingerprint : undefined;
  return (
    <div className="span-6 connection-test">
      <div className="buttons">
        <button type="button" onClick={() => run()}>
          {stage === 'running' ? 'Testing…' : 'Test connection'}
        </button>
        {fingerprint && (
          <button type="button" onClick={() => run({ fingerprint })}>
            Trust this certificate
          </button>
        )}
      </div>
      <ol aria-label="Test results" aria-live="polite">
        {stage !== 'idle' &&
          results.map(({ step, outcome, text }) => {
            const Icon = ICONS[outcome];
            return (
              <li key={step} data-outcome={outcome}>
                <Icon size={14} aria-label={outcome} />
                <b>{CHECK_STEPS[step]}</b>
                <p>{text}</p>
              </li>
            );
          })}
      </ol>
    </div>
  );
}
