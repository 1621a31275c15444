import { type ReactElement, useState } from 'react';
import { perform } from '../actions/perform';
import { MusicSettings } from '../console/SoundDialog';
import { Buffers } from '../monitor/Buffers';
import { EventLog } from '../monitor/EventLog';
import { Devices } from '../remote/Devices';
import { Webhooks } from '../remote/Webhooks';
import { ServersPanel } from '../servers/ServersPanel';
import { DeadAirSettings } from '../settings/SettingsDialog';
import { may, send } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check } from '../ui/Field';
import { pair } from './link';
import type { Lockable } from './Show';

function StationSettings({ onClose }: { onClose(): void }): ReactElement {
  const keepsGoing = useStation(({ settings }) => settings.preferences.keepsGoing);
  const isScheduled = useStation(({ scheduleStatus }) => scheduleStatus.isOn);
  return (
    <Dialog title="Settings" className="settings" onClose={onClose}>
      <MusicSettings />
      <section>
        <DeadAirSettings />
        <Check
          label="Keep the music going, from the library"
          checked={keepsGoing}
          onChange={(checked) => send('setKeepsGoing', { keepsGoing: checked })}
        />
        <Check label="Follow the schedule" checked={isScheduled} onChange={(isOn) => send('setScheduleOn', { isOn })} />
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
