import { isDeepStrictEqual } from 'node:util';
import type { LiveState } from '../../../shared/live';
import { type Sound, UNTOUCHED_SOUND } from '../../../shared/sound';
import type { StationState } from '../../../shared/state';
import { toFrames } from '../../audio/format';
import { checkEncoders, type OutputPlan } from '../../outputs/outputs';
import { Recorder } from '../../outputs/recorder';
import { Bookmark } from '../../playlist/bookmark';
import { NO_READINGS } from '../../playout/chains';
import type { PlayoutControls } from '../../playout/playout';
import { type EndReason, Show, type ShowClient } from '../../playout/show';
import { Upkeep } from '../../playout/upkeep';
import { PreviewServer } from '../../preview/server';
import { Stock, type StockOptions } from './stock';

export interface StationOptions extends StockOptions {
  /** For a front that needs the server's address before it has the playlists. */
  preview?: PreviewServer;
}

export interface Transport extends Pick<PlayoutControls, 'previous' | 'seek' | 'setPaused'> {
  setHandsOver(handsOver: boolean): void;
  next(fadeSeconds?: number): void;
}

/** What plays and what it plays from, with one show at a time. Only the studio holds one; fronts get its view. */
export class Station extends Stock {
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
  playsStraightThrough = false;
  /** What the DJ before is playing, during a takeover. */
  titleBefore: string | null = null;
  private show: Show | null = null;
  private upkeep: Upkeep | null = null;
  private latestPlan: OutputPlan | null = null;
  /** An audition is a rehearsal of tracks that the DJ has picked, and cannot turn into the show. */
  private rehearsal: { bookmark: Bookmark; isAudition: boolean } | null = null;
  private showNumber = 0;
  private publishedTitle = '';
  private published: StationState | null = null;

  constructor({ preview = new PreviewServer(), ...options }: StationOptions = {}) {
    super(options);
    this.preview = preview;
    preview.findEntry = (id) => this.playlists.find(id)?.entry;
    preview.findCart = (pad) => this.console.carts.entryOf(pad);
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
      live: this.live,
      takeover: show?.awaitedId ? { serverId: show.awaitedId, title: this.titleBefore } : null,
      handsOver: show?.playout.handsOver ?? false,
      recording: this.recorder.file,
      ...this.console.state,
      previewBase: this.preview.base,
    };
  }

  override get sound(): Sound {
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

  get silentSeconds(): number {
    return this.show?.silentSeconds ?? 0;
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
      setHandsOver(handsOver) {
        roused().handsOver = handsOver;
      },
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
    this.console.live.close();
    await this.recorder.finish();
    this.rest();
    await this.preview.close();
  }

  /** To be called before work that may hold up the clock. */
  brace(): void {
    this.show?.brace();
  }

  protected override consoleChanged(): void {
    this.show?.rouse();
    this.publish();
  }

  /** During a show, its clock does this. */
  protected override inputLooked(): void {
    if (this.show) return;
    const { peaks } = this.console.live;
    const still = { entryId: null, positionSeconds: 0, elapsedSeconds: 0 };
    this.emit('levels', { ...NO_READINGS, ...still, peaks, clipped: Math.max(...peaks) >= 1 });
    this.publish();
  }

  private get live(): LiveState | null {
    const { live, outside } = this.console;
    if (!live.capture) return null;
    const { source, signal, whyLost: problem, needsPage } = live.capture;
    const cover = this.show?.cover ?? null;
    return { source, signal, problem, needsPage, cover, credit: outside.credit, titleProblem: outside.problem };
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
    this.console.dropouts.total = 0;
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
      this.console.live.rewind();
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
    const isNew = title !== this.publishedTitle;
    this.publishedTitle = title;
    if (isNew) this.emit('title', title);
    if (isNew && title === this.console.outsideTitle) this.emit('outsideTitle', title);
    if (this.listenerCount('state') === 0) return;
    const { state } = this;
    if (isDeepStrictEqual(state, this.published)) return;
    this.published = state;
    this.emit('state', state);
  }
}
