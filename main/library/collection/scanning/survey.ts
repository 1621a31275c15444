import fs from 'node:fs';
import path from 'node:path';
import { codeOf, UserError } from '../../../../shared/errors';
import { count } from '../../../../shared/wording';
import { hasAudioEnding, isClutter } from '../../../playlist/file-kinds';
import { bytesOf, nameOf, statOf } from '../../../storage/on-disk';
import type { Sqlite } from '../../../storage/sqlite';
import { dirOf, IN_RANGE, keyOf, rangeOf, stored } from '../paths';
import type { Row } from '../rows';

const MAX_FOLDER_DEPTH = 32;
const MAX_TRACKS = 1_000_000;

type Known = Pick<Row, 'id' | 'name' | 'size' | 'changedAt' | 'place'>;
const KNOWN = 'SELECT id, name, size, changedAt, place FROM tracks WHERE dir = ?';

/** Compares what is on a disk with what the library has, and opens no file. */
export class Survey {
  /** Files that are new or have changed. */
  readonly unread: string[] = [];
  /** Tracks that were away or out of sight, and are there again as they were. */
  readonly returned: number[] = [];
  readonly lost: number[] = [];
  /** Every folder that was entered, and those that would not open. */
  readonly dirs: string[] = [];
  readonly closed: string[] = [];
  found = 0;
  private readonly entered = new Set<string>();

  constructor(
    private readonly db: Sqlite,
    private readonly progressed: () => void,
  ) {}

  /** `target` is a file or a folder, or was one. */
  look(target: string): void {
    const [stats, firstDir] = [statOf(target), this.dirs.length];
    if (stats?.isDirectory()) this.walk(target, stats, 0);
    const known = this.db.one<Known>(`${KNOWN} AND name = ?`, keyOf(target));
    if (stats?.isFile() && hasAudioEnding(target)) this.compare(target, stats, known);
    else this.lose([known]);
    const seen = new Set(this.dirs.slice(firstDir).map(dirOf));
    const closed = this.closed.map(dirOf);
    for (const { dir } of this.db.all<Pick<Row, 'dir'>>(
      `SELECT DISTINCT dir FROM tracks WHERE ${IN_RANGE}`,
      rangeOf(target),
    ))
      if (!seen.has(dir) && !closed.some((each) => dir.startsWith(each))) this.lose(this.db.all<Known>(KNOWN, [dir]));
  }

  /** Each real folder is entered once, however many links lead to it, and by its own name if it can be. */
  private walk(top: string, topStats: fs.Stats, topDepth: number): void {
    const links: [string, fs.Stats, number][] = [];
    const enter = (folder: string, stats: fs.Stats, depth: number): void => {
      if (depth > MAX_FOLDER_DEPTH) return;
      const items = this.itemsOf(folder, stats);
      if (!items) return;
      const known = new Map(this.db.all<Known>(KNOWN, [dirOf(folder)]).map((row) => [row.name, row]));
      for (const item of items) {
        const name = nameOf(Buffer.from(item.name, 'latin1'));
        if (isClutter(name) || (item.isFile() && !hasAudioEnding(name))) continue;
        const location = path.join(folder, name);
        const own = statOf(location);
        if (own?.isDirectory() && item.isSymbolicLink()) links.push([location, own, depth + 1]);
        else if (own?.isDirectory()) enter(location, own, depth + 1);
        else if (own?.isFile() && hasAudioEnding(name)) {
          this.compare(location, own, known.get(stored(name)));
          known.delete(stored(name));
        }
      }
      this.lose(known.values());
      this.progressed();
    };
    enter(top, topStats, topDepth);
    for (const link of links) this.walk(...link);
  }

  private itemsOf(folder: string, { dev, ino }: fs.Stats): fs.Dirent[] | null {
    try {
      // Some file systems number nothing, and Windows' numbers are too large to be exact.
      const real =
        ino > 0 && Number.isSafeInteger(ino) ? `${dev} ${ino}` : fs.realpathSync.native(bytesOf(folder), 'latin1');
      if (this.entered.has(real)) return null;
      this.entered.add(real);
      const items = fs.readdirSync(bytesOf(folder), { withFileTypes: true, encoding: 'latin1' });
      this.dirs.push(folder);
      return items;
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.closed.push(folder);
      return null;
    }
  }

  private compare(location: string, { size, mtimeMs }: fs.Stats, known: Known | undefined): void {
    if (++this.found > MAX_TRACKS)
      throw new UserError(`A music folder can hold ${count(MAX_TRACKS, 'track')} at most. Add a part of it.`);
    if (known?.size !== size || known.changedAt !== Math.round(mtimeMs)) this.unread.push(location);
    else if (known.place !== 'here') this.returned.push(known.id);
  }

  private lose(rows: Iterable<Known | undefined>): void {
    for (const row of rows) if (row && row.place !== 'unlisted') this.lost.push(row.id);
  }
}
