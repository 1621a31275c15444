import type { Entry } from '../../../shared/entry';
import type {
  AirCheckState,
  Alarm,
  BufferSample,
  DestinationStatus,
  Levels,
  Notice,
  StationState,
} from '../../../shared/state';
import type { EndReason } from '../../playout/show';

export interface StationEvents {
  state: [StationState];
  notice: [Notice];
  track: [Entry];
  skipped: [Entry, string];
  destination: [DestinationStatus];
  levels: [Levels];
  sample: [BufferSample];
  /** What listeners read; empty once the show is over. */
  title: [string];
  /** Listeners have been given a title from other software. */
  outsideTitle: [string];
  recording: [file: string];
  recordingFailed: [];
  airCheck: [label: string, AirCheckState];
  alarm: [Alarm];
  ended: [EndReason];
}
