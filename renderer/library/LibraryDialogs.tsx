import type { ReactElement } from 'react';
import { useState } from 'react';
import { attempt } from '../station/send';
import { useStation } from '../station/stores';
import { TextDialog } from '../ui/TextDialog';
import { TitleDialog } from '../ui/TitleDialog';
import { focusedTrack } from './picks';
import { useShelf } from './shelf';

export function TrackTitleDialog({ onClose }: { onClose(): void }): ReactElement | undefined {
  const [track] = useState(focusedTrack);
  return (
    track && (
      <TitleDialog
        track={track}
        save={(title) => attempt('setTrackTitle', { trackId: track.id, title })}
        onClose={onClose}
      />
    )
  );
}

export function SmartListDialog({ onClose }: { onClose(): void }): ReactElement {
  const { source, filter } = useShelf();
  const lists = (): { id: number; name: string }[] => useStation.getState().library?.smartLists ?? [];
  async function save(name: string): Promise<string | null> {
    const problem = await attempt('saveSmartList', { name, filter });
    const saved = !problem && lists().find((list) => list.name === name.trim());
    if (saved) useShelf.setState({ source: saved.id });
    return problem;
  }
  return (
    <TextDialog
      title="Save as a smart playlist"
      label="Name"
      verb="Save"
      initial={lists().find(({ id }) => id === source)?.name}
      hint="It keeps this search and these filters, and shows whatever matches them."
      onSubmit={save}
      onClose={onClose}
    />
  );
}
