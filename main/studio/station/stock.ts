import { EventEmitter } from 'node:events';
import type { Playlist } from '../../../shared/edits';
import type { Cursor } from '../../../shared/running-order';
import type { Sound } from '../../../shared/sound';
import type { Notice } from '../../../shared/state';
import { systemTime, type Timebase } from '../../audio/timebase';
import { Console } from '../../console/console';
import { analyseLoudness } from '../../ffmpeg/loudness';
import { Analyses } from '../../library/analysis/analyses';
import { LoudnessFinder, type LoudnessStore } from '../../library/analysis/loudness-finder';
import { ShapeFinder } from '../../library/analysis/shape-finder';
import { Inspector } from '../../library/inspector';
import { Origins } from '../../library/origins';
import { Order } from '../../playlist/order';
import { Playlists } from '../../playlist/playlists';
import { DeadAirWatch } from '../../playout/fallback/dead-air';
import type { Programme } from '../../playout/programme';
import type { StationEvents } from './events';

export interface StockOptions {
  playlists?: readonly Playlist[];
  cursor?: Partial<Cursor>;
  time?: Timebase;
  loudnessStore?: LoudnessStore;
  analyses?: Analyses;
  /** A window wants each track's waveform, so its loudness may as well come from the same decode. */
  drawsWaveforms?: boolean;
}

/** All that a programme is played from, with no show of its own. A render needs no more than this. */
export class Stock extends EventEmitter<StationEvents> implements Programme {
  readonly playlists: Playlists;
  readonly order: Order;
  readonly origins: Origins;
  readonly inspector: Inspector;
  readonly loudness: LoudnessFinder;
  readonly analyses: Analyses;
  readonly shapes: ShapeFinder;
  readonly console: Console;
  readonly deadAir: DeadAirWatch;
  readonly time: Timebase;

  constructor(options: StockOptions = {}) {
    super();
    const { time = systemTime, analyses = new Analyses(), drawsWaveforms = false } = options;
    this.time = time;
    this.playlists = new Playlists(options.playlists);
    this.order = new Order(this.playlists, options.cursor);
    this.inspector = new Inspector(this.playlists);
    this.analyses = analyses;
    this.shapes = new ShapeFinder(this.playlists, analyses);
    this.loudness = new LoudnessFinder(options.loudnessStore, (file, signal) =>
      drawsWaveforms || this.sound.segue !== 'crossfade'
        ? analyses.loudnessOf(file, signal)
        : analyseLoudness(file, signal),
    );
    this.console = new Console(
      {
        changed: () => this.consoleChanged(),
        looked: () => this.inputLooked(),
        warn: (text) => this.notify('warning', text),
        fail: (text) => this.notify('error', text),
      },
      time,
    );
    this.deadAir = new DeadAirWatch(
      this,
      { ring: (alarm) => this.emit('alarm', alarm), tell: (text) => this.notify('info', text) },
      time,
    );
    this.origins = new Origins(this.playlists, this.order);
  }

  get sound(): Sound {
    return this.console.sound;
  }

  notify(level: Notice['level'], text: string): void {
    this.emit('notice', { level, text });
  }

  /** Ends the work that looks ahead. */
  rest(): void {
    this.inspector.cancel();
    this.loudness.want([]);
    this.shapes.wantLater([]);
    this.shapes.want([]);
  }

  protected consoleChanged(): void {}

  protected inputLooked(): void {}
}
