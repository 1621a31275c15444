import { airingOf, creditOf } from '../../../shared/credit';
import type { Entry } from '../../../shared/entry';
import type { Play } from '../../../shared/play';
import { type Music, musicIn, type Schedule } from '../../../shared/schedule';
import type { Shape } from '../../../shared/shape';
import { airTimeOf, type JoinSound } from '../../schedule/air-time';
import type { World } from '../../schedule/planner';
import { Rotation } from '../../schedule/rotation';
import { Timetable } from '../../schedule/timetable';
import { Catalogue } from './catalogue';
import type { Shelves } from './shelves';

const MAX_SHAPES = 2000;

export type Aired = Omit<Play, 'seconds'>;

/** A schedule with its music and its past: all that the planner works from. */
export class Repertoire implements World {
  timetable: Timetable;
  readonly rotation: Rotation;
  readonly catalogue: Catalogue;
  readonly tracksOf: (music: Music) => readonly Entry[];
  private readonly stocked = new Map<string, (readonly Entry[])[]>();
  private readonly shapes = new Map<string, Shape>();

  constructor(
    schedule: Schedule,
    shelves: Shelves,
    past: readonly Aired[],
    private readonly sound: () => JoinSound,
  ) {
    this.timetable = new Timetable(schedule);
    this.rotation = new Rotation(schedule.rules);
    for (const play of past) this.rotation.aired(airingOf(play, play.startedAt));
    this.catalogue = new Catalogue(shelves);
    this.tracksOf = this.catalogue.tracksOf;
  }

  readonly lengthOf = (entry: Entry): number | null => {
    const shape = entry.shape ? undefined : this.shapes.get(creditOf(entry).file);
    return airTimeOf(shape ? { ...entry, shape } : entry, this.sound());
  };

  /** So that a track which turned out not to fit is not tried for that place again. */
  learn(entry: Entry): void {
    if (this.shapes.size > MAX_SHAPES) this.shapes.clear();
    if (entry.shape) this.shapes.set(creditOf(entry).file, entry.shape);
  }

  use(schedule: Schedule): void {
    this.timetable = new Timetable(schedule);
    this.rotation.rules = schedule.rules;
  }

  read(): Promise<void> {
    return this.catalogue.read(musicIn(this.timetable.schedule));
  }

  /** Brings the categories into step with the catalogue. A stream has no place in one, since it would never end. */
  restock(): void {
    for (const [name, all] of Object.entries(this.timetable.schedule.categories)) {
      const [lists, before] = [all.map(this.tracksOf), this.stocked.get(name)];
      const isSame = (list: readonly Entry[], index: number): boolean =>
        list === before?.[index] || (list.length === 0 && before?.[index]?.length === 0);
      if (before?.length === lists.length && lists.every(isSame)) continue;
      this.stocked.set(name, lists);
      this.rotation.stock(
        name,
        lists.flat().filter(({ durationSeconds }) => durationSeconds),
      );
    }
  }
}
