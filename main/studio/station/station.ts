import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import type { Playlist } from '../../../shared/edits';
import type { Cursor } from '../../../shared/running-order';
import { type Sound, UNTOUCHED_SOUND } from '../../../shared/sound';
import type { Notice, StationState } from '../../../shared/state';
import { toFrames } from '../../audio/format';
import { systemTime, type Timebase } from '../../audio/timebase';
import { Console } from '../../console/console';
import { analyseLoudness } from '../../ffmpeg/loudness';
import { Analyses } from '../../library/analysis/analyses';
import { LoudnessFinder, type LoudnessStore } from '../../library/analysis/loudness-finder';
import { ShapeFinder } from '../../library/analysis/shape-finder';
import { Inspector } from '../../library/inspector';
import { Origins } from '../../library/origins';
import { checkEncoders, type OutputPlan } from '../../outputs/outputs';
import { Recorder } from '../../outputs/recorder';
import { Bookmark } from '../../playlist/bookmark';
import { Order } from '../../playlist/order';
import { Playlists } from '../../playlist/playlists';
import { DeadAirWatch } from '../../playout/fallback/dead-air';
import type { PlayoutControls } from '../../playout/playout';
import { type EndReason, Show, type ShowClient } from '../../playout/show';
import { Upkeep } from '../../playout/upkeep';
import { PreviewServer } from '../../preview/server';
import type { StationEvents } from './events';

export interface StationOptions {
  playlists?: readonly Playlist[];
  cursor?: Partial<Cursor>;
  time?: Timebase;
  loudnessStore?: LoudnessStore;
  analyses?: Analyses;
  /** A window wants each track's waveform, so its loudness may as well come from the same decode. */
  drawsWaveforms?: boolean;
  /** For a front that needs the server's address before it has the playlists. */
  preview?: PreviewServer;
}

export interface Transport extends Pick<PlayoutControls, 'previous' | 'seek' | 'setPaused'> {
  next(fadeSeconds?: number): void;
}

/** What plays and what it plays from, with one show at a time. Only the studio holds one; fronts get its view. */
export class Station extends EventEmitter<StationEvents> {
  readonly playlists: Playlists;
  readonly order: Order;
  readonly origins: Origins;
  readonly inspector: Inspector;
  readonly loudness: LoudnessFinder;
  readonly analyses: Analyses;
  readonly shapes: ShapeFinder;
  readonly console: Console;
  readonly deadAir: DeadAirWatch;
  readonly preview: PreviewServer;
  readonly recorder = new Recorder({
    started: (file) => this.emit('recording', file),
    failed: (text) => {
      this.notify('error', text);
      this.emit('recordingFailed');
    },
  });
  /** Go off air when the list runs out, instead of staying on and waiting for more. */
  endsWithList = false;
  private readonly time: Timebase;
  private show: Show | null = null;
  private upkeep: Upkeep | null = null;
  private latestPlan: OutputPlan | null = null;
  /** An audition is a rehearsal of tracks that the DJ has picked, and cannot turn into the show. */
  private rehearsal: { bookmark: Bookmark; isAudition: boolean } | null = null;
  private showNumber = 0;
  private publishedTitle = '';
  private published: StationState | null = null;

  constructor({
    playlists,
    cursor,
    time = systemTime,
    loudnessStore,
    analyses = new Analyses(),
    drawsWaveforms = false,
    preview = new PreviewServer(),
  }: StationOptions = {}) {
    super();
    this.time = time;
    this.playlists = new Playlists(playlists);
    this.preview = preview;
    preview.findEntry = (id) => this.playlists.find(id)?.entry;
    this.order = new Order(this.playlists, cursor);
    this.inspector = new Inspector(this.playlists);
    this.analyses = analyses;
    this.shapes = new ShapeFinder(this.playlists, analyses);
    this.loudness = new LoudnessFinder(loudnessStore, (file, signal) =>
      drawsWaveforms || this.sound.segue !== 'crossfade'
        ? analyses.loudnessOf(file, signal)
        : analyseLoudness(file, signal),
    );
    const changed = (): void => {
      this.show?.rouse();
      this.publish();
    };
    this.console = new Console(
      { changed, warn: (text) => this.notify('warning', text), fail: (text) => this.notify('error', text) },
      time,
    );
    preview.findCart = (pad) => this.console.carts.entryOf(pad);
    this.deadAir = new DeadAirWatch(
      this,
      { ring: (alarm) => this.emit('alarm', alarm), tell: (text) => this.notify('info', text) },
      time,
    );
    this.origins = new Origins(this.playlists, this.order);
    const publishSoon = (): void => queueMicrotask(() => this.publish());
    this.order.on('change', publishSoon);
    this.playlists.on('edit', publishSoon);
  }

  get state(): StationState {
    const { show } = this;
    return {
      phase: show?.phase ?? 'off',
      showNumber: this.showNumber,
      nowPlaying: show?.playout.nowPlaying ?? null,
      paused: show?.playout.paused ?? false,
      hold: show?.playout.hold ?? null,
      cursor: this.order.cursor,
      nextId: show ? this.order.nextId : null,
      startId: !show ? this.order.firstId : this.rehearsal?.isAudition ? this.rehearsal.bookmark.startId : null,
      destinations: show?.destinations ?? [],
      alarm: this.deadAir.alarm,
      isDirect: show?.isDirect ?? false,
      recording: this.recorder.file,
      ...this.console.state,
      previewBase: this.preview.base,
    };
  }

  get sound(): Sound {
    return this.show?.isDirect ? UNTOUCHED_SOUND : this.console.sound;
  }

  /** What listeners read. */
  get title(): string {
    return this.show?.playout.title ?? '';
  }

  get positionSeconds(): number {
    return this.show?.playout.positionSeconds ?? 0;
  }

  get elapsedSeconds(): number {
    return this.show?.elapsedSeconds ?? 0;
  }

  /** The transport controls, while a show runs. */
  get transport(): Transport | null {
    const { show } = this;
    if (!show || show.phase === 'stopping') return null;
    const roused = (): PlayoutControls => {
      show.rouse();
      return show.playout;
    };
    return {
      next: (fadeSeconds = 0) => roused().next(toFrames(fadeSeconds)),
      previous: () => roused().previous(),
      seek: (seconds) => roused().seek(seconds),
      setPaused: (paused) => roused().setPaused(paused),
    };
  }

  /** Starts a show, or gives a running one these outputs. Throws a UserError if it cannot. */
  async start(plan: OutputPlan, firstEntryId?: number, fromSeconds?: number): Promise<void> {
    await checkEncoders(plan);
    if (this.rehearsal?.isAudition || this.show?.phase === 'stopping') await this.stop();
    if (plan.targets.length > 0) this.rehearsal = null;
    if (this.show) this.apply(plan, this.show);
    else this.beginShow(plan);
    if (firstEntryId !== undefined) this.play(firstEntryId, fromSeconds);
    this.publish();
  }

  /** Starts a show that leaves the place in the playlist as it found it, unless it goes on air. */
  async rehearse(plan: OutputPlan, firstEntryId?: number): Promise<void> {
    await checkEncoders(plan);
    if (this.show?.phase === 'stopping') await this.stop();
    if (!this.show) {
      this.rehearsal = { bookmark: new Bookmark(this.playlists, this.order), isAudition: false };
      this.beginShow(plan);
    }
    if (firstEntryId !== undefined) this.play(firstEntryId);
    this.publish();
  }

  /** Gives a running show these outputs. Destinations that stay the same notice nothing. Rejects if it cannot. */
  async replan(plan: OutputPlan): Promise<void> {
    this.latestPlan = plan;
    await checkEncoders(plan);
    if (plan !== this.latestPlan || !this.show) return;
    this.apply(plan, this.show);
    this.publish();
  }

  /** Plays an entry now. One with a problem is tried again. */
  play(entryId: number, fromSeconds?: number, fadeSeconds = 0): void {
    const found = this.playlists.find(entryId);
    if (!found || !this.transport) return;
    this.show?.rouse();
    if (this.rehearsal) this.rehearsal.isAudition = true;
    if (found.entry.problem) this.playlists.update([{ id: entryId, problem: null, inspected: false }]);
    this.order.set({ playlistId: found.playlistId });
    this.show?.playout.play(
      found.entry.problem ? { ...found.entry, problem: null, inspected: false } : found.entry,
      fromSeconds,
      toFrames(fadeSeconds),
    );
  }

  /** Resolves when the show has drained and closed. Without a fade, it also cuts short one that is under way. */
  async stop(reason: EndReason = 'stopped', fadeSeconds = 0): Promise<void> {
    const { show } = this;
    show?.rouse();
    show?.end(reason, fadeSeconds);
    if (fadeSeconds === 0) show?.hurry();
    this.publish();
    await show?.ended;
  }

  async close(): Promise<void> {
    this.inspector.cancel();
    await this.stop();
    await this.recorder.finish();
    this.loudness.want([]);
    this.shapes.wantLater([]);
    this.shapes.want([]);
    await this.preview.close();
  }

  /** To be called before work that may hold up the clock. */
  brace(): void {
    this.show?.brace();
  }

  notify(level: Notice['level'], text: string): void {
    this.emit('notice', { level, text });
  }

  /** The preview changes now, not at the new encoder's first frame: a player that came in between would be cut off. */
  private apply(plan: OutputPlan, show: Show): void {
    show.replan(plan);
    this.preview.live.open(show.encoding);
  }

  private beginShow(plan: OutputPlan): void {
    if (this.order.peek(1).length === 0) this.order.startRound();
    this.show = new Show(plan, this, this.showClient(), this.time);
    this.showNumber++;
    this.console.microphone.dropouts = 0;
    if (plan.isDirect) this.console.hush();
    this.preview.live.open(this.show.encoding);
    this.upkeep = new Upkeep(this, this.time);
    this.show.begin();
    void this.show.ended.then((reason) => {
      this.show = null;
      this.upkeep?.stop();
      this.rehearsal?.bookmark.restore();
      this.rehearsal = null;
      this.console.carts.clear();
      this.preview.live.close();
      this.console.overrideTitle('');
      void this.recorder.finish();
      this.publish();
      this.emit('ended', reason);
    });
  }

  private showClient(): ShowClient {
    return {
      monitor: (frames, encoding) => {
        this.preview.live.push(frames);
        this.recorder.push(frames, encoding);
      },
      warn: (text) => this.notify('warning', text),
      sampled: (sample) => this.emit('sample', sample),
      changed: (status) => this.emit('destination', status),
      airChecked: (label, state) => this.emit('airCheck', label, state),
      mixState: () => {
        if (this.show?.playout.paused) return 'paused';
        return (this.show?.silentSeconds ?? 0) < this.deadAir.silenceSeconds ? 'sounding' : 'silent';
      },
      isWatched: () => this.listenerCount('levels') > 0,
      trackStarted: (entry) => {
        if (this.show?.playout.hasPlayed && this.title === this.publishedTitle) this.recorder.markTrack();
        this.console.carts.trackStarted(this.sound, this.console.microphone.state === 'open');
        this.emit('track', entry);
      },
      trackFailed: (entry, problem) => {
        this.playlists.update([{ id: entry.id, problem }]);
        this.emit('skipped', entry, problem);
      },
      ticked: (levels) => {
        if (this.listenerCount('levels') > 0) this.emit('levels', levels());
        if (this.show) this.upkeep?.look(this.show);
        this.publish();
      },
    };
  }

  private publish(): void {
    const { title } = this;
    if (title !== this.publishedTitle) this.emit('title', title);
    this.publishedTitle = title;
    if (this.listenerCount('state') === 0) return;
    const { state } = this;
    if (isDeepStrictEqual(state, this.published)) return;
    this.published = state;
    this.emit('state', state);
  }
}
