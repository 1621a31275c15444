import { type Edit, inverseOf, type Playlist } from '../../shared/edits';
import type { Playlists } from './playlists';

const MAX_STEPS = 200;

interface Step {
  label: string;
  /** Applied in this order, they take the step back. */
  edits: Edit[];
}

/** The DJ's own edits. What the station does, such as filling in tags, is not recorded and survives an undo. */
export class UndoHistory {
  private readonly done: Step[] = [];
  private undone: Step[] = [];

  constructor(
    private readonly playlists: Playlists,
    private readonly changed: () => void,
    private readonly willChange: () => void,
  ) {}

  get labels(): { undo: string | null; redo: string | null } {
    return { undo: this.done.at(-1)?.label ?? null, redo: this.undone.at(-1)?.label ?? null };
  }

  /** Makes one step of all that `change` does to the playlists. It must not wait for anything. */
  record(label: string, change: () => void): void {
    const edits = this.capture(change);
    if (edits.length === 0) return;
    if (this.done.push({ label, edits }) > MAX_STEPS) this.done.shift();
    this.undone = [];
    this.changed();
  }

  undo(): void {
    this.replay(this.done, this.undone);
  }

  redo(): void {
    this.replay(this.undone, this.done);
  }

  private replay(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    const edits = this.capture(() => {
      for (const edit of step.edits) this.playlists.apply(edit);
    });
    to.push({ label: step.label, edits });
    this.changed();
  }

  private capture(change: () => void): Edit[] {
    this.willChange();
    const inverses: Edit[] = [];
    const note = (edit: Edit, before: readonly Playlist[]): void => void inverses.unshift(inverseOf(edit, before));
    this.playlists.on('edit', note);
    try {
      change();
    } finally {
      this.playlists.off('edit', note);
    }
    return inverses;
  }
}
