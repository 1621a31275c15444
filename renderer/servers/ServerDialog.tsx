import { type ReactElement, useState } from 'react';
import type { SavedServer } from '../../shared/settings';
import { attempt, may, send } from '../station/send';
import { Dialog } from '../ui/Dialog';
import { ConnectionFields } from './ConnectionFields';
import { ConnectionTest } from './ConnectionTest';
import { StreamFields } from './StreamFields';
import { useForm } from './use-form';

export function ServerDialog({ saved, onClose }: { saved: SavedServer | null; onClose(): void }): ReactElement {
  const form = useForm(saved);
  const [isRemoving, setRemoving] = useState(false);

  async function save(): Promise<void> {
    const request = await form.read();
    if (!request) return;
    const problem = await attempt('saveServer', request);
    if (problem) form.complain(problem);
    else onClose();
  }

  const buttons = (
    <>
      {!saved && may('local') && (
        <button
          type="button"
          className="quiet"
          onClick={() => {
            onClose();
            void send('importServers');
          }}
        >
          Import from BUTT or Mixxx
        </button>
      )}
      {saved && (
        <button
          type="button"
          className="quiet"
          onClick={() => (isRemoving ? send('removeServer', { id: saved.id }).then(onClose) : setRemoving(true))}
        >
          {isRemoving ? 'Really remove?' : 'Remove'}
        </button>
      )}
      <button type="button" onClick={onClose}>
        Cancel
      </button>
      <button type="submit" className="primary">
        Save
      </button>
    </>
  );

  return (
    <Dialog
      title={saved ? 'Edit server' : 'Add server'}
      className="server-form"
      problem={form.fault?.message}
      buttons={buttons}
      onSubmit={save}
      onClose={onClose}
    >
      <section>
        <ConnectionFields form={form} saved={saved} />
        <ConnectionTest form={form} />
      </section>
      <StreamFields form={form} id={saved?.id} />
    </Dialog>
  );
}
