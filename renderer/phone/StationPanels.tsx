import { type ReactElement, useState } from 'react';
import { perform } from '../actions/perform';
import { MusicSettings } from '../console/SoundDialog';
import { Buffers } from '../monitor/Buffers';
import { EventLog } from '../monitor/EventLog';
import { Devices } from '../remote/Devices';
import { Webhooks } from '../remote/Webhooks';
import { ServersPanel } from '../servers/ServersPanel';
import { DeadAirSettings } from '../settings/SettingsDialog';
import { may } from '../station/send';
import { Dialog } from '../ui/Dialog';
import { pair } from './link';
import type { Lockable } from './Show';

function StationSettings({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog title="Settings" className="settings" onClose={onClose}>
      <MusicSettings />
      <section>
        <DeadAirSettings />
        {may('owner') && (
          <>
            <Devices address={location.origin + location.pathname} />
            <Webhooks />
          </>
        )}
      </section>
    </Dialog>
  );
}

export function StationPanels({ isLocked }: Lockable): ReactElement {
  const [showsSettings, showSettings] = useState(false);
  return (
    <div className="station">
      <ServersPanel />
      <Buffers />
      <EventLog />
      <div className="buttons">
        <button type="button" disabled={isLocked} onClick={() => showSettings(true)}>
          Settings
        </button>
        <button type="button" disabled={isLocked} onClick={() => perform('timer')}>
          Timer
        </button>
        <button type="button" onClick={() => pair(null)}>
          Sign out
        </button>
      </div>
      {showsSettings && <StationSettings onClose={() => showSettings(false)} />}
    </div>
  );
}
