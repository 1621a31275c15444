import type { LiveSource } from '../../../shared/live';
import type { Timetable } from '../../schedule/timetable';

/** What a schedule works besides the playlist. */
export interface Levers {
  setOnAir(isOn: boolean): void;
  /** `null` closes the input, if it was the schedule that opened it. */
  setLive(source: LiveSource | null): void;
  setRecording(isOn: boolean): void;
  holdsLive(): boolean;
}

/** Pulls each lever as its time comes, and only then, so that what a DJ does in between stands. */
export class Switchboard {
  private live: LiveSource | null = null;
  private records = false;

  constructor(
    private readonly levers: Levers,
    public isOffTime: boolean,
  ) {}

  /** Whatever would cut a DJ off waits. */
  look(timetable: Timetable, now: number, isDjOn: boolean): void {
    const { levers } = this;
    const { live = null, off = false } = timetable.stretchAt(now).fill;
    const records = timetable.recordsAt(now);
    if (records !== this.records) levers.setRecording(records);
    this.records = records;
    if (off !== this.isOffTime && !(off && isDjOn)) {
      this.isOffTime = off;
      levers.setOnAir(!off);
    }
    if (live !== this.live && !isDjOn) {
      this.live = live;
      levers.setLive(live);
    }
  }
}
