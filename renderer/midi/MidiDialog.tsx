import './midi.css';
import { Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { CONTROLS, type Control, isFader, labelOf } from '../../shared/controls';
import { describeSource, keyOfSource } from '../../shared/midi';
import { setPreferences } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { Choice } from '../ui/Field';
import { IconButton } from '../ui/IconButton';
import { startMidi, useMidi } from './midi';

const FIRST: Control[] = ['mic', 'talk', 'goLive', 'stop', 'playPause', 'next'];
const OPTIONS = [...new Set([...FIRST, ...CONTROLS])].map((control) => [control, labelOf(control)] as const);

export function MidiDialog({ onClose }: { onClose(): void }): ReactElement {
  const bindings = useStation(({ settings }) => settings.preferences.midiBindings);
  const { devices, learning, problem } = useMidi();
  const [chosen, choose] = useState<Control>('mic');
  useEffect(() => {
    void startMidi();
    return () => useMidi.setState({ learning: null });
  }, []);
  const plugged = devices.length > 0 ? `Plugged in: ${devices.join(', ')}.` : 'No controller is plugged in.';
  const asked =
    learning && (isFader(learning) ? 'Move a fader or a knob on the controller.' : 'Press a button on the controller.');
  return (
    <Dialog title="MIDI controllers" className="midi" onClose={onClose}>
      <div className="with-button">
        <Choice
          label="To work"
          value={chosen}
          options={OPTIONS}
          onChange={(control) => {
            choose(control);
            if (learning) useMidi.setState({ learning: control });
          }}
        />
        <button
          type="button"
          aria-pressed={learning !== null}
          disabled={devices.length === 0 && !learning}
          onClick={() => useMidi.setState({ learning: learning ? null : chosen })}
        >
          Learn
        </button>
      </div>
      <p role="status" className={problem ? 'trouble' : asked ? '' : 'muted'}>
        {problem ?? asked ?? plugged}
      </p>
      <ul>
        {bindings.map((binding) => (
          <li key={keyOfSource(binding)}>
            <span className="one-line">{labelOf(binding.control)}</span>
            <span className="one-line muted">
              {describeSource(binding)}
              {!devices.includes(binding.device) && ' (unplugged)'}
            </span>
            <IconButton
              icon={Trash2}
              label={`Forget ${describeSource(binding)}`}
              onClick={() => setPreferences({ midiBindings: bindings.filter((each) => each !== binding) })}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
