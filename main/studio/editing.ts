import { EventEmitter } from 'node:events';
import path from 'node:path';
import type { Entry, NewEntry } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { fileName } from '../../shared/location';
import type { EditingState, ListChoice } from '../../shared/state';
import { count } from '../../shared/wording';
import { chore } from '../library/chores';
import { mayBeLibrary } from '../library/importers/programs/registry';
import { relocate } from '../library/importers/relocate';
import { Editor } from '../playlist/editor';
import { formatByEnding } from '../playlist/formats/registry';
import type { Station } from './station/station';

/** Editing or saving more entries than this can take longer than the monitor has audio in hand. */
const LONG_LIST = 2000;

const isPlaylistFile = (input: string): boolean =>
  path.isAbsolute(input) && (formatByEnding(input) !== undefined || mayBeLibrary(input));

const NAMES_SHOWN = 5;

/** The playlists' editor, and the edits that go to the disk first: imports, and looking for lost files. */
export class Editing extends EventEmitter<{ change: [] }> {
  readonly editor: Editor;
  private readonly choices: ListChoice[] = [];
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
      choice: this.choices[0] ?? null,
      isImporting: this.imports.size > 0,
      progress: this.station.inspector.progress,
    };
  }

  /** `vet` rejects if what was found may not be added. */
  async add(
    playlistId: number,
    inputs: string[],
    beforeId: number | null = null,
    vet?: (found: NewEntry[]) => Promise<void>,
  ): Promise<void> {
    const found = await this.expand(inputs);
    await vet?.(found);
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

  /** Makes a playlist of each that is chosen, in one step of undo. Returns the first, if any. */
  async answerChoice(chosen: number[]): Promise<number | undefined> {
    const { playlists } = this.station;
    const choice = this.choices.shift();
    this.emit('change');
    if (!choice || chosen.length === 0) return undefined;
    const found = await this.whileImporting((signal) => chore('expandLists', { file: choice.file, chosen }, signal));
    const lists = new Map<number, NewEntry[]>();
    for (const entry of found) {
      const entries = lists.get(entry.list) ?? [];
      entries.push(entry);
      lists.set(entry.list, entries);
    }
    const ids: number[] = [];
    this.editor.history.record(`import ${count(lists.size, 'playlist')}`, () => {
      for (const [list, entries] of lists) {
        const id = playlists.create(choice.lists[list]?.path.at(-1)?.slice(0, 100) ?? 'Untitled');
        playlists.insert(id, entries);
        ids.push(id);
      }
    });
    if (found.length > 0) this.tellFound(found);
    return ids[0];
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

  /** Those with several playlists wait for the DJ's choice, and give nothing yet. Nor does an import that is cancelled. */
  private expand(inputs: string[]): Promise<NewEntry[]> {
    return this.whileImporting(async (signal) => {
      const libraries = inputs.filter((input) => path.isAbsolute(input) && mayBeLibrary(input));
      const waiting = new Set<string>();
      for (const file of libraries) {
        const lists = await chore('listsIn', file, signal);
        if (lists.length === 0) continue;
        waiting.add(file);
        this.choices.push({ file, lists });
      }
      const rest = inputs.filter((input) => !waiting.has(input));
      const found = await chore('expand', rest, signal);
      if (found.length === 0 && rest.length > 0) throw new UserError('There is no audio in what you added.');
      if (libraries.length > waiting.size) this.tellFound(found);
      return found;
    });
  }

  private tellFound(entries: readonly NewEntry[]): void {
    const lost = entries.filter(({ problem }) => problem).map(({ location }) => fileName(location));
    const text = `Found ${(entries.length - lost.length).toLocaleString('en')} of ${count(entries.length, 'track')}.`;
    const names = lost.slice(0, NAMES_SHOWN).join(', ') + (lost.length > NAMES_SHOWN ? ', …' : '');
    if (lost.length === 0) this.station.notify('info', text);
    else
      this.station.notify(
        'warning',
        `${text} The rest are marked, and Locate on one mends all that moved with it: ${names}`,
      );
  }

  private async whileImporting<Found>(work: (signal: AbortSignal) => Promise<Found[]>): Promise<Found[]> {
    const running = new AbortController();
    this.imports.add(running);
    this.emit('change');
    try {
      const found = await work(running.signal);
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
