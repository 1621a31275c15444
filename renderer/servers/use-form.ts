import { useState } from 'react';
import { messageOf } from '../../shared/errors';
import { SERVER_DEFAULTS } from '../../shared/server';
import { isAddress } from '../../shared/server-address';
import type { SavedServer } from '../../shared/settings';
import type { Payload } from '../station/commands';
import type { Fault } from './check-draft';
import { type Draft, draftOf, withAddress } from './draft';

type TextField = { [Key in keyof Draft]-?: string extends Draft[Key] ? Key : never }[keyof Draft];

type ServerRequest = Required<Pick<Payload<'saveServer'>, 'backupFor'>> & Payload<'checkServer'>;

export interface Form {
  draft: Draft;
  fault: Fault | null;
  change(changes: Partial<Draft>): void;
  complain(message: string): void;
  bind(field: TextField): { value: string; onChange(value: string): void; 'aria-invalid': boolean };
  /** Spreads an address over the fields. Returns the result, or `null` if it is not a valid one. */
  takeAddress(text: string): Draft | null;
  /** What to send to the station, or `null` once the fault is on show. */
  read(changes?: Partial<Draft>): Promise<ServerRequest | null>;
}

export function useForm(saved: SavedServer | null): Form {
  const [draft, setDraft] = useState(draftOf(saved?.server ?? SERVER_DEFAULTS, saved?.backupFor ?? null));
  const [fault, setFault] = useState<Fault | null>(null);

  function change(changes: Partial<Draft>): void {
    setDraft({ ...draft, ...changes });
    setFault(null);
  }

  function takeAddress(text: string): Draft | null {
    if (!isAddress(text)) return draft;
    try {
      const filled = withAddress(draft, text);
      change(filled);
      return filled;
    } catch (error) {
      setFault({ field: 'host', message: messageOf(error) });
      return null;
    }
  }

  return {
    draft,
    fault,
    change,
    takeAddress,
    complain: (message) => setFault({ field: '', message }),
    bind: (field) => ({
      value: draft[field] ?? '',
      onChange: (value) => change({ [field]: value }),
      'aria-invalid': fault?.field === field,
    }),
    async read(changes) {
      const filled = takeAddress(draft.host);
      // Nothing else in the page needs zod, and setting it up would delay the first paint.
      const { checkDraft } = await import('./check-draft');
      const checked = filled && checkDraft({ ...filled, ...changes }, Boolean(saved?.hasPassword || saved?.isLocked));
      if (checked && !('server' in checked)) setFault(checked);
      if (!filled || !checked || !('server' in checked)) return null;
      return { id: saved?.id ?? null, ...checked, password: filled.password || undefined, backupFor: filled.backupFor };
    },
  };
}
