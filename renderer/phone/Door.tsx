import { type ReactElement, useState } from 'react';
import { Field } from '../ui/Field';
import { pair, useLink } from './link';

/** What is shown until the studio has been reached. */
export function Door(): ReactElement {
  const { kind, refusal } = useLink();
  const [token, setToken] = useState('');
  return (
    <main className="door">
      <h1>Skywave</h1>
      {kind === 'unpaired' ? (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            pair(token);
          }}
        >
          <p>Scan the code under Settings, Remote control, or enter a token.</p>
          <Field
            label="Token"
            type="password"
            required
            value={token}
            onChange={(text) => setToken(text.replace(/[^!-~]/g, ''))}
          />
          <button type="submit" className="primary">
            Connect
          </button>
        </form>
      ) : (
        <p role="status">{kind === 'lost' ? 'The studio does not answer. Trying again…' : 'Connecting…'}</p>
      )}
      <p role="alert" className="trouble">
        {refusal}
      </p>
    </main>
  );
}
