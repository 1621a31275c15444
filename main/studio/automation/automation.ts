import { EventEmitter } from 'node:events';
import path from 'node:path';
import { messageOf, UserError } from '../../../shared/errors';
import { emptySchedule, musicIn, type Schedule, type ScheduleStatus } from '../../../shared/schedule';
import { isOnAir } from '../../../shared/state';
import type { Library } from '../../library/collection/library';
import type { History } from '../../storage/history';
import type { Settings } from '../../storage/settings';
import { VersionedFile } from '../../storage/versioned-file';
import type { Air } from '../air';
import type { Station } from '../station/station';
import type { Conductor, ConductorClient } from './conductor';
import { PAST_MS } from './past';
import { shelvesOf } from './shelves';
import { SCHEDULE_FORMAT, type StoredSchedule } from './stored';

export interface Surroundings {
  station: Station;
  settings: Settings;
  air: Air;
  history: History;
  library: Library;
}

/** The studio's stored schedule and its switch. While that is off, nothing else of the schedule is even loaded. */
export class Automation extends EventEmitter<{ change: [] }> {
  private conductor: Conductor | null = null;
  private switching: Promise<unknown> = Promise.resolve();
  private revision = 0;

  private constructor(
    private readonly parts: Surroundings,
    private readonly file: VersionedFile<StoredSchedule>,
    private stored: StoredSchedule | null,
  ) {
    super();
  }

  static async load(folder: string, parts: Surroundings): Promise<Automation> {
    const warn = (text: string): void => parts.station.notify('error', text);
    const file = new VersionedFile(path.join(folder, 'schedule.json'), SCHEDULE_FORMAT, warn);
    const automation = new Automation(parts, file, await file.load());
    automation.begin();
    return automation;
  }

  get schedule(): Schedule {
    return this.stored?.schedule ?? emptySchedule(Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
  }

  get status(): ScheduleStatus {
    const { isOn = false, playlistId = null, holdsLive = false } = this.stored ?? {};
    const { switchboard, repertoire, exactStarts = {} } = this.conductor ?? {};
    const [isOffTime, problems] = [switchboard?.isOffTime ?? false, repertoire?.catalogue.problems ?? []];
    return { isOn, revision: this.revision, playlistId, holdsLive, isOffTime, exactStarts, problems };
  }

  /** Resolves once a schedule that is on has its music lined up. */
  async whenReady(): Promise<void> {
    await this.switching;
    await this.conductor?.ready;
  }

  set(schedule: Schedule): void {
    this.revision++;
    this.keep({ schedule });
    this.conductor?.use(schedule);
  }

  /** Switching it on does not go on air: Go live does, or its next time to. */
  async setOn(isOn: boolean): Promise<void> {
    if (isOn === this.status.isOn) return;
    if (isOn && musicIn(this.schedule).length === 0 && this.schedule.week.length === 0)
      throw new UserError('The schedule has nothing in it yet. Add some music first.');
    this.keep({ isOn, actedUntil: Date.now(), holdsLive: false, holdsRecording: false });
    this.follow();
    await this.whenReady();
    this.conductor?.takeOver();
  }

  /** The live input becomes the DJ's own, and is not closed at the end of its slot. */
  stayLive(): void {
    if (this.status.holdsLive) this.keep({ holdsLive: false });
  }

  /** Puts the schedule on air, unless a DJ is on. */
  async goLive(): Promise<void> {
    const { station, air } = this.parts;
    this.keep({ actedUntil: Date.now() });
    if (isOnAir(station.state.phase)) return;
    if (station.state.phase === 'rehearsing') await station.stop();
    this.conductor?.takeOver();
    await air.goLive();
  }

  /** A time to go on air has passed while Skywave was closed, and the time to go off has not. */
  get hasMissedStart(): boolean {
    const cameOnAt = this.conductor?.repertoire.timetable.cameOnAt(Date.now()) ?? 0;
    return !this.status.isOffTime && cameOnAt > (this.stored?.actedUntil ?? 0);
  }

  async close(): Promise<void> {
    await this.switching;
    this.conductor?.stop();
    this.conductor = null;
    await this.file.flush();
  }

  private keep(change: Partial<StoredSchedule>): void {
    const fresh = { isOn: false, playlistId: null, holdsLive: false, holdsRecording: false, actedUntil: 0 };
    const stored = { ...fresh, schedule: this.schedule, ...this.stored, ...change };
    this.stored = stored;
    this.file.save(() => stored);
    this.emit('change');
  }

  private begin(): void {
    const { station, settings } = this.parts;
    if (this.stored?.holdsLive) this.levers.setLive(null);
    if (this.stored?.holdsRecording) this.levers.setRecording(false);
    settings.on('change', () => settings.preferences.source === 'playlist' && this.stayLive());
    station.playlists.on('edit', ({ kind, playlistId }) => {
      if (playlistId !== this.conductor?.list.id && kind !== 'update') this.conductor?.upkeep.readSoon();
    });
    if (this.stored?.isOn) this.follow();
  }

  private follow(): void {
    const { station, history, library } = this.parts;
    const follow = async (): Promise<void> => {
      this.conductor?.stop();
      this.conductor = null;
      if (!this.stored?.isOn) return;
      const [{ Conductor }, { Repertoire }] = await Promise.all([import('./conductor'), import('./repertoire')]);
      const past = await history.between(Date.now() - PAST_MS, Date.now());
      const shelves = shelvesOf(async () => station.playlists.all, library);
      const repertoire = new Repertoire(this.schedule, shelves, past, () => station.sound);
      this.conductor = new Conductor(station, repertoire, this.stored.playlistId, this.levers);
      this.levers.changed();
    };
    this.switching = this.switching.then(follow).catch((error: unknown) => station.notify('error', messageOf(error)));
  }

  private get levers(): ConductorClient {
    const { station, settings, air } = this.parts;
    return {
      now: Date.now,
      changed: () => {
        const playlistId = this.conductor?.list.id ?? null;
        if (playlistId === this.stored?.playlistId) this.emit('change');
        else this.keep({ playlistId });
      },
      holdsLive: () => this.status.holdsLive,
      setOnAir: (isOn) => {
        station.notify('info', `It is the schedule’s time to go ${isOn ? 'on' : 'off'} air.`);
        if (isOn) this.goLive().catch((error: unknown) => station.notify('error', messageOf(error)));
        else if (isOnAir(station.state.phase)) void air.stop();
      },
      setLive: (source) => {
        if (!this.status.holdsLive && (!source || settings.preferences.source !== 'playlist')) return;
        settings.setPreferences({ source: source ?? 'playlist' });
        this.keep({ holdsLive: source !== null });
      },
      setRecording: (records) => {
        if (records ? settings.preferences.records : !this.stored?.holdsRecording) return;
        settings.setPreferences({ records });
        this.keep({ holdsRecording: records });
      },
    };
  }
}
