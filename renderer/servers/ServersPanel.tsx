import './servers.css';
import { Pencil, Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { describeEncoding } from '../../shared/encoding';
import { serverLabel } from '../../shared/server';
import type { SavedServer } from '../../shared/settings';
import type { DestinationState } from '../../shared/state';
import { guarded } from '../actions/guard';
import { perform } from '../actions/perform';
import { may, send } from '../station/send';
import { useStation } from '../station/stores';
import { IconButton } from '../ui/IconButton';
import { Health } from './Health';
import { ServerDialog } from './ServerDialog';

const STATES: Record<DestinationState['kind'], string> = {
  standby: 'Standby',
  connecting: 'Connecting',
  live: 'Live',
  retrying: 'Retrying',
  refused: 'Refused',
  closed: 'Ready',
};

function ServerRow({ saved, onEdit }: { saved: SavedServer; onEdit(): void }): ReactElement {
  const { id, enabled, server, backupFor } = saved;
  const status = useStation(({ state }) => state.destinations).find((each) => each.id === id);
  const { state, listeners } = status ?? {};
  const audience = listeners ? `${listeners.current} listening, peak ${listeners.peak}` : 'Listeners unknown';
  const details = [backupFor && 'Backup', describeEncoding(server.encoding), server.name && serverLabel(server)];
  const name = server.name || serverLabel(server);
  const toggle = (): Promise<void> => send('enableServer', { id, enabled: !enabled });
  return (
    <li className="server">
      <input
        type="checkbox"
        aria-label={`Broadcast to ${name}`}
        title="Broadcast to this server"
        checked={enabled}
        disabled={!may('control')}
        onChange={() => (status ? guarded(id, `go off air at ${name}`, toggle) : toggle())}
      />
      <div className="server-text" title={`${serverLabel(server)}, ${describeEncoding(server.encoding)}`}>
        <p className="one-line">{name}</p>
        <p className="one-line muted">{state?.kind === 'live' ? audience : details.filter(Boolean).join(' · ')}</p>
      </div>
      <span className="server-state" data-state={enabled && saved.isLocked ? 'refused' : state?.kind}>
        {!enabled ? 'Off' : saved.isLocked ? 'Keyring locked' : STATES[state?.kind ?? 'closed']}
      </span>
      {may('owner') && <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />}
      {status && <Health status={status} />}
    </li>
  );
}

export function ServersPanel(): ReactElement {
  const servers = useStation(({ settings }) => settings.servers);
  const [editing, setEditing] = useState<SavedServer | null>(null);
  return (
    <section className="panel servers" aria-label="Servers">
      <div className="panel-head">
        <h2>Servers</h2>
        {may('owner') && (
          <button type="button" className="quiet" onClick={() => perform('addServer')}>
            <Plus size={14} aria-hidden /> Add server
          </button>
        )}
      </div>
      {servers.length === 0 && (
        <p className="panel-hint">Add your server to reach listeners. Until then, Go live rehearses.</p>
      )}
      <ul>
        {servers.map((saved) => (
          <ServerRow key={saved.id} saved={saved} onEdit={() => setEditing(saved)} />
        ))}
      </ul>
      {editing && <ServerDialog saved={editing} onClose={() => setEditing(null)} />}
    </section>
  );
}
