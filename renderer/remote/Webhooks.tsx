import { type ReactElement, useState } from 'react';
import { attempt, send } from '../station/send';
import { useStation } from '../station/stores';
import { Field } from '../ui/Field';

export function Webhooks(): ReactElement {
  const webhooks = useStation(({ remote }) => remote.webhooks);
  const [url, setUrl] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  async function add(): Promise<void> {
    const refusal = await attempt('addWebhook', { url });
    setProblem(refusal);
    if (!refusal) setUrl('');
  }
  return (
    <>
      <h3>Webhooks</h3>
      <div className="with-button">
        <Field
          label="Tell this address of tracks and alarms"
          placeholder="https://"
          value={url}
          aria-invalid={problem !== null}
          onChange={setUrl}
          onKeyDown={({ key }) => key === 'Enter' && add()}
        />
        <button type="button" aria-label="Add webhook" disabled={!url} onClick={add}>
          Add
        </button>
      </div>
      {problem && (
        <p role="alert" className="trouble form-note">
          {problem}
        </p>
      )}
      <ul className="granted" aria-label="Webhooks">
        {webhooks.map(({ id, host }) => (
          <li key={id}>
            <span className="one-line spacer">{host}</span>
            <button type="button" aria-label={`Remove ${host}`} onClick={() => send('removeWebhook', { id })}>
              Remove
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
