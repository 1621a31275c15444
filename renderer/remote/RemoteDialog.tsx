import { type ReactElement, useState } from 'react';
import { fileName } from '../../shared/location';
import type { RemoteView } from '../../shared/remote';
import type { Payload } from '../station/commands';
import { attempt, send } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check, Field } from '../ui/Field';
import { Devices } from './Devices';
import { Webhooks } from './Webhooks';

/** A certificate is for a name, seldom for an address. */
function addressOf({ addresses: [address], names: [name], tls, port }: RemoteView): string | undefined {
  return address && tls && name ? `https://${name}:${port}/` : address;
}

function Listening({ remote }: { remote: RemoteView }): ReactElement {
  const [port, setPort] = useState(String(remote.port));
  const [names, setNames] = useState(remote.names.join(', '));
  const [mistake, setMistake] = useState<string | null>(null);
  const choose = async (change: Payload<'setRemote'>): Promise<void> => setMistake(await attempt('setRemote', change));
  const save = (): Promise<void> => choose({ port: Number(port), names: names.split(/[\s,]+/).filter(Boolean) });
  const saving = { onBlur: save, onKeyDown: ({ key }: { key: string }) => key === 'Enter' && save() };
  const problem = mistake ?? remote.problem;
  return (
    <>
      <Check
        label="From other devices on the network too"
        checked={remote.isOnNetwork}
        onChange={(isOnNetwork) => choose({ isOnNetwork })}
      />
      {remote.isOnNetwork && !remote.tls && (
        <p className="trouble form-note">
          Without a certificate, whoever can see this network’s traffic can take a token and run your show. Use a
          network that you trust.
        </p>
      )}
      <div className="pair">
        <Field label="Port" inputMode="numeric" value={port} onChange={setPort} {...saving} />
        <Field label="Host name, if it has one" value={names} onChange={setNames} {...saving} />
      </div>
      <Check
        label={remote.tls ? `Encrypt with ${fileName(remote.tls.certificate)}` : 'Encrypt with my certificate…'}
        checked={remote.tls !== null}
        onChange={(isOn) => (isOn ? send('pickCertificate') : choose({ tls: null }))}
      />
      <p role="status" aria-label="Remote address" className={`address ${problem ? 'trouble' : 'muted'}`}>
        {problem ?? (remote.addresses.length > 0 ? `Listening at ${addressOf(remote)}` : 'Starting…')}
      </p>
    </>
  );
}

export function RemoteDialog({ onClose }: { onClose(): void }): ReactElement {
  const remote = useStation(({ remote }) => remote);
  return (
    <Dialog title="Remote control" className="settings" onClose={onClose}>
      <section>
        <h3>Phone page and API</h3>
        <Check label="Allow remote control" checked={remote.isOn} onChange={(isOn) => send('setRemote', { isOn })} />
        {remote.isOn && <Listening remote={remote} />}
        <Webhooks />
      </section>
      <section>
        <Devices address={addressOf(remote)} />
      </section>
    </Dialog>
  );
}
