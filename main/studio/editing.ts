import { EventEmitter } from 'node:events';
import path from 'node:path';
import type { Entry, NewEntry } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import type { EditingState } from '../../shared/state';
import { count } from '../../shared/wording';
import { chore } from '../library/chores';
import { relocate } from '../library/importers/relocate';
import { Editor } from '../playlist/editor';
import { formatByEnding } from '../playlist/formats/registry';
import type { Station } from './station/station';

/** Editing or saving more entries than this can take longer than the monitor has audio in hand. */
const LONG_LIST = 2000;

const isPlaylistFile = (input: string): boolean => path.isAbsolute(input) && formatByEnding(input) !== undefined;

/** The playlists' editor, and the edits that go to the disk first: imports, and looking for lost files. */
export class Editing extends EventEmitter<{ change: [] }> {
  readonly editor: Editor;
  private readonly imports = new Set<AbortController>();

  constructor(private readonly station: Station) {
    super();
    const { playlists, order, inspector } = station;
    this.editor = new Editor(playlists, order, {
      changed: () => this.emit('change'),
      willHandle: (entries) => this.willHandle(entries),
      sort: (request) => chore('sortedRows', request),
    });
    inspector.on('progress', () => {
      this.willHandle(inspector.progress?.total ?? 0);
      this.emit('change');
    });
  }

  get state(): EditingState {
    return {
      ...this.editor.history.labels,
      isImporting: this.imports.size > 0,
      progress: this.station.inspector.progress,
    };
  }

  async add(playlistId: number, inputs: string[], beforeId: number | null = null): Promise<void> {
    const found = await this.expand(inputs);
    const insert = (): unknown => this.station.origins.insert(playlistId, found, beforeId);
    this.editor.history.record(`add ${count(found.length, 'track')}`, insert);
  }

  /** A playlist file becomes a playlist of its own; anything else joins the one in use. Returns the one to show. */
  async open(inputs: string[]): Promise<number> {
    const { order, origins } = this.station;
    let shown = order.cursor.playlistId;
    const music = inputs.filter((input) => !isPlaylistFile(input));
    await this.add(shown, music);
    for (const file of inputs.filter(isPlaylistFile)) {
      const found = await this.expand([file]);
      if (found.length > 0) shown = this.editor.create(path.parse(file).name, (id) => origins.insert(id, found));
    }
    return shown;
  }

  /** Returns how many entries were mended. */
  async locate(lost: Entry, file: string): Promise<number> {
    const { playlists } = this.station;
    const entries = playlists.all.flatMap((playlist) => playlist.entries);
    const changes = await relocate(lost, file, entries);
    this.editor.history.record('locate', () => playlists.update(changes));
    return changes.length;
  }

  /** Stops importing and reading tags. Rows that are there stay. */
  cancel(): void {
    for (const running of this.imports) running.abort();
    this.station.inspector.cancel();
  }

  private willHandle(entries: number): void {
    if (entries > LONG_LIST) this.station.brace();
  }

  /** Gives nothing if it is cancelled. */
  private async expand(inputs: string[]): Promise<NewEntry[]> {
    const running = new AbortController();
    this.imports.add(running);
    this.emit('change');
    try {
      const found = await chore('expand', inputs, running.signal);
      if (found.length === 0 && inputs.length > 0) throw new UserError('There is no audio in what you added.');
      this.willHandle(found.length);
      return found;
    } catch (error) {
      if (running.signal.aborted) return [];
      throw error;
    } finally {
      this.imports.delete(running);
      this.emit('change');
    }
  }
}
