import './remote.css';
import { type ReactElement, useEffect, useState } from 'react';
import { ROLE_NAMES, ROLES, type Role } from '../../shared/remote';
import { attempt, send } from '../station/send';
import { useNewToken, useStation } from '../station/stores';
import { Choice, Field } from '../ui/Field';
import { QrCode } from './QrCode';

const forgetSecret = (): void => useNewToken.setState({ token: null });

/** The token follows a #, which a browser sends to no one. */
function Pairing({ address, secret }: { address: string; secret: string }): ReactElement {
  const isLocal = /^https?:\/\/(127\.|localhost[:/])/.test(address);
  return (
    <div className="pairing">
      <QrCode text={`${address}#token=${secret}`} />
      <div>
        <p className={isLocal ? 'trouble' : ''}>
          {isLocal
            ? 'This address works on this computer only. A phone needs the network.'
            : 'Point the phone’s camera here.'}
        </p>
        <Field
          label="Token, shown only now"
          readOnly
          value={secret}
          onChange={() => {}}
          onFocus={({ target }) => target.select()}
        />
        <button type="button" onClick={forgetSecret}>
          Done
        </button>
      </div>
    </div>
  );
}

/** `address` is where a new device is sent. */
export function Devices({ address }: { address: string | undefined }): ReactElement {
  const tokens = useStation(({ remote }) => remote.tokens);
  const { token } = useNewToken();
  const [name, setName] = useState('Phone');
  const [role, setRole] = useState<Role>('control');
  const [problem, setProblem] = useState<string | null>(null);
  useEffect(() => forgetSecret, []);
  return (
    <>
      <h3>Devices</h3>
      {token && address && tokens.some(({ id }) => id === token.id) ? (
        <Pairing address={address} secret={token.secret} />
      ) : (
        <>
          <div className="pair">
            <Field label="Device name" value={name} onChange={setName} />
            <Choice<Role>
              label="It may"
              value={role}
              options={ROLES.map((each) => [each, ROLE_NAMES[each]])}
              onChange={setRole}
            />
          </div>
          <div className="buttons">
            <button
              type="button"
              disabled={!address}
              onClick={async () => setProblem(await attempt('createToken', { name, role }))}
            >
              Pair a device
            </button>
            <p role="alert" className="trouble form-note">
              {problem}
            </p>
          </div>
        </>
      )}
      <ul className="granted" aria-label="Devices">
        {tokens.map(({ id, name, role }) => (
          <li key={id}>
            <span className="one-line spacer">{name}</span>
            <span className="muted">{ROLE_NAMES[role]}</span>
            <button type="button" aria-label={`Revoke ${name}`} onClick={() => send('revokeToken', { id })}>
              Revoke
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
