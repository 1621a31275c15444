import { type ReactElement, type ReactNode, useState } from 'react';
import type { Schedule } from '../../shared/schedule';
import { Dialog } from '../ui/Dialog';
import { tryChange } from './change';

interface Props {
  noun: string;
  isNew: boolean;
  /** The change that saves it, or that deletes it. */
  changeOf(isKept: boolean): Partial<Schedule>;
  children: ReactNode;
  onClose(): void;
}

/** The frame of a slot's form and of an event's. */
export function ItemDialog({ noun, isNew, changeOf, children, onClose }: Props): ReactElement {
  const [problem, setProblem] = useState<string | null>(null);
  async function save(isKept: boolean): Promise<void> {
    const refusal = await tryChange(changeOf(isKept));
    if (refusal) setProblem(refusal);
    else onClose();
  }
  const buttons = (
    <>
      {!isNew && (
        <button type="button" onClick={() => save(false)}>
          Delete
        </button>
      )}
      <button type="submit" className="primary">
        Save
      </button>
    </>
  );
  return (
    <Dialog
      title={`${isNew ? 'New' : 'Edit'} ${noun}`}
      problem={problem}
      buttons={buttons}
      onSubmit={() => save(true)}
      onClose={onClose}
    >
      {children}
    </Dialog>
  );
}
