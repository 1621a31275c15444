import { type ReactElement, useState } from 'react';
import { keysText } from '../actions/keyboard';
import { perform } from '../actions/perform';
import { attempt, send, setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Check, Choice, Field } from '../ui/Field';
import { Slider } from '../ui/Slider';

function TitleSettings(): ReactElement {
  const { titleTemplate, nowPlayingFile } = useStation(({ settings }) => settings.preferences);
  const [template, setTemplate] = useState(titleTemplate);
  const [problem, setProblem] = useState<string | null>(null);
  // Only when it is finished: on air, each keystroke would reach the listeners.
  const save = async (): Promise<void> => setProblem(await attempt('setPreferences', { titleTemplate: template }));
  return (
    <>
      <h3>Titles</h3>
      <Field
        label="Listeners read"
        value={template}
        aria-invalid={problem !== null}
        onChange={setTemplate}
        onBlur={save}
        onKeyDown={({ key }) => ['Enter', 'Escape'].includes(key) && save()}
      />
      <p className={`form-note ${problem ? 'trouble' : 'muted'}`}>{problem ?? 'Use {artist}, {title} and {album}.'}</p>
      <Check
        label="Keep the title in a text file, for OBS"
        checked={nowPlayingFile !== null}
        onChange={(isOn) => send(isOn ? 'pickNowPlayingFile' : 'clearNowPlayingFile')}
      />
      {nowPlayingFile && (
        <p className="one-line muted form-note" title={nowPlayingFile}>
          {nowPlayingFile}
        </p>
      )}
    </>
  );
}

function RecordingSettings(): ReactElement {
  const { recordingFolder, splitsRecordings } = useStation(({ settings }) => settings.preferences);
  return (
    <>
      <h3>Recordings</h3>
      <div className="buttons">
        <p className="one-line spacer" title={recordingFolder ?? undefined}>
          {recordingFolder ?? 'In Music, under Skywave'}
        </p>
        <button type="button" onClick={() => send('pickRecordingFolder')}>
          Change…
        </button>
        <button type="button" onClick={() => send('showRecordings')}>
          Open
        </button>
      </div>
      <Check
        label="Start a new file on the hour"
        checked={splitsRecordings}
        onChange={(isOn) => setPreferences({ splitsRecordings: isOn })}
      />
    </>
  );
}

export function DeadAirSettings(): ReactElement {
  const { checksAir, silenceAlarmSeconds, fallbackPlaylistId } = useStation(({ settings }) => settings.preferences);
  const playlists = useStation(({ playlists }) => playlists).map(({ id, name }) => [id, name] as const);
  return (
    <>
      <h3>Dead air</h3>
      <Check
        label="Air check: tune in to my own stream"
        checked={checksAir}
        onChange={(isOn) => setPreferences({ checksAir: isOn })}
      />
      <Slider
        label="Alarm after"
        value={silenceAlarmSeconds}
        range={[2, 60]}
        format={(seconds) => `${seconds} s silent`}
        onChange={(seconds) => setPreferences({ silenceAlarmSeconds: seconds })}
      />
      <Choice
        label="Fallback playlist"
        value={fallbackPlaylistId ?? 0}
        options={[[0, 'None'], ...playlists]}
        onChange={(id) => setPreferences({ fallbackPlaylistId: id || null })}
      />
    </>
  );
}

function DirectSettings(): ReactElement {
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  const isRunning = useStation(({ state }) => state.phase !== 'off');
  return (
    <>
      <h3>Direct mode</h3>
      <Check
        label="Send MP3 files as they are, not encoded again"
        checked={isDirect}
        disabled={isRunning}
        onChange={(isOn) => setPreferences({ isDirect: isOn })}
      />
      <p className="muted form-note">
        This turns off crossfades, levelling, silence trimming, the microphone, carts, faders and meters. Every server
        must take MP3.
        {isRunning && ' Stop the show to change it.'}
      </p>
    </>
  );
}

export function SettingsDialog({ onClose }: { onClose(): void }): ReactElement {
  const { usesMediaKeys, usesGlobalKeys } = useStation(({ settings }) => settings.preferences);
  const isRemote = useStation(({ remote }) => remote.isOn);
  return (
    <Dialog title="Settings" className="settings" onClose={onClose}>
      <section>
        <TitleSettings />
        <RecordingSettings />
        <h3>Remote control</h3>
        <div className="buttons">
          <p className="spacer muted">{isRemote ? 'On' : 'From a phone, a Stream Deck or a script'}</p>
          <button type="button" onClick={() => perform('remote')}>
            Remote control…
          </button>
        </div>
      </section>
      <section>
        <DeadAirSettings />
        <DirectSettings />
        <h3>Keys, from any window</h3>
        <Check
          label="Media keys work the show"
          checked={usesMediaKeys}
          onChange={(isOn) => setPreferences({ usesMediaKeys: isOn })}
        />
        <Check
          label={`${keysText('CmdOrCtrl+Shift')} with F1–F8 carts, F9 microphone, F10 next`}
          checked={usesGlobalKeys}
          onChange={(isOn) => setPreferences({ usesGlobalKeys: isOn })}
        />
        <div className="buttons">
          <button type="button" onClick={() => perform('controllers')}>
            MIDI controllers…
          </button>
        </div>
      </section>
    </Dialog>
  );
}
