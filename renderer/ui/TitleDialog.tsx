import type { ReactElement } from 'react';
import { airTitle } from '../../shared/entry';
import { TextDialog } from './TextDialog';

interface Props {
  track: Parameters<typeof airTitle>[0];
  save(title: string): Promise<string | null>;
  onClose(): void;
}

export function TitleDialog({ track, save, onClose }: Props): ReactElement {
  const fromTags = airTitle({ ...track, customTitle: null });
  return (
    <TextDialog
      title="Edit on-air title"
      label="Listeners read"
      verb="Save"
      initial={airTitle(track)}
      placeholder={fromTags}
      hint="It follows the track to every playlist. Leave it empty to use the tags. The file itself is not changed."
      onSubmit={(title) => save(title === fromTags ? '' : title)}
      onClose={onClose}
    />
  );
}
