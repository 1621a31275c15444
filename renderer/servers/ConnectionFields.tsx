import { type ClipboardEvent, type ReactElement, useEffect } from 'react';
import { SERVER_KINDS } from '../../shared/server-kinds';
import type { SavedServer } from '../../shared/settings';
import { useStation } from '../station/stores';
import { Check, Choice, Field } from '../ui/Field';
import { withKind } from './draft';
import { openKeyringAfterPaint, passwordNote } from './keyring';
import { PRESETS } from './presets';
import type { Form } from './use-form';

const KINDS = SERVER_KINDS.map((kind) => [kind, PRESETS[kind].name] as const);

export function ConnectionFields({ form, saved }: { form: Form; saved: SavedServer | null }): ReactElement {
  const { draft, change, bind, takeAddress } = form;
  const hasKeyring = useStation(({ settings }) => settings.hasKeyring);
  const isConnected = useStation(({ state }) => state.destinations.some(({ id }) => id === saved?.id));
  useEffect(openKeyringAfterPaint, []);
  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text');
    if (text.includes('://') && takeAddress(text)) event.preventDefault();
  }
  return (
    <>
      <h3 className="span-6">Connection</h3>
      <Choice
        label="Kind"
        className="span-2"
        value={draft.kind}
        options={KINDS}
        onChange={(kind) => change(withKind(draft, kind))}
      />
      <p className="span-4 muted form-note beside-field">{PRESETS[draft.kind].hint}</p>
      <Field
        label="Host"
        className="span-4"
        placeholder="radio.example.com, or paste a whole address"
        {...bind('host')}
        onPaste={paste}
        onBlur={() => takeAddress(draft.host)}
      />
      <Field label="Port" inputMode="numeric" {...bind('port')} />
      <Check label="TLS" className="beside-field" checked={draft.tls} onChange={(tls) => change({ tls })} />
      {draft.kind === 'shoutcast' ? (
        <Field label="Stream id" className="span-2" inputMode="numeric" {...bind('streamId')} />
      ) : (
        <Field label="Mount" className="span-2" {...bind('mount')} />
      )}
      <Field label="User" className="span-2" placeholder="source" {...bind('user')} />
      <Field
        label="Password"
        className="span-2"
        type="password"
        placeholder={saved?.hasPassword ? 'Saved' : ''}
        {...bind('password')}
      />
      <p className="span-6 muted form-note">
        {passwordNote(saved, Boolean(draft.password), hasKeyring)}
        {isConnected && ' Saving a change reconnects this server.'}
      </p>
      {draft.tls && draft.fingerprint && (
        <Check
          label={`Trust the certificate ${draft.fingerprint.slice(0, 23)}…`}
          className="span-6"
          checked
          onChange={() => change({ fingerprint: null })}
        />
      )}
    </>
  );
}
