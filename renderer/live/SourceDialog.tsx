import type { ReactElement } from 'react';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { InputSettings } from './InputSettings';
import { SourceSwitch } from './SourceSwitch';
import { TitleSettings } from './TitleSettings';

const ABOUT =
  'Mixing on decks, or in other DJ software? Choose the input that your mixer is plugged into, or what this computer is playing. The playlist then covers if that falls silent.';

export function SourceDialog({ onClose }: { onClose(): void }): ReactElement {
  const live = useStation(({ state }) => state.live);
  const isDirect = useStation(({ settings }) => settings.preferences.isDirect);
  return (
    <Dialog title="Source" className="settings source" onClose={onClose}>
      <section>
        <h3>Listeners hear</h3>
        <SourceSwitch />
        {live && <InputSettings live={live} />}
        {isDirect && <p className="trouble">Direct mode is on, under Settings, and plays only the playlist.</p>}
      </section>
      <section>
        <h3>{live ? 'Titles' : 'Live sets'}</h3>
        {live ? <TitleSettings live={live} /> : <p className="muted">{ABOUT}</p>}
      </section>
    </Dialog>
  );
}
