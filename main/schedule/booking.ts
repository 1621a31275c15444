import type { Entry } from '../../shared/entry';
import type { Rule } from './rotation';

/** How far a clock or a playlist has got: `position` is its next slot. */
export interface Place {
  key: string;
  position: number;
}

/** Why the schedule has put a track where it is. `label` is for the DJ to read. */
export type Booking = { label: string } & (
  | { kind: 'pick'; place: Place; category: string; relaxed: Rule[] }
  /** A track of a slot's own playlist. */
  | { kind: 'lead'; place: Place }
  | { kind: 'relay'; key: string }
  /** `part` names one track of one run of it. */
  | { kind: 'event'; part: string; at: number; isExact: boolean }
);

/** `booking` is `null` for a track of the DJ's own. */
export interface Booked {
  entry: Entry;
  booking: Booking | null;
}

export interface Planned extends Booked {
  at: number;
}

export const placeAfter = (booking: Booking | null | undefined): Place | undefined =>
  booking && 'place' in booking ? { ...booking.place, position: booking.place.position + 1 } : undefined;
