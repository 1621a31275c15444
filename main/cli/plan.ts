import path from 'node:path';
import { airTitle, displayTitle } from '../../shared/entry';
import { UserError } from '../../shared/errors';
import { withoutCredentials } from '../../shared/location';
import type { Sound } from '../../shared/sound';
import { HOUR_MS } from '../../shared/time-units';
import { isoIn, parseIn } from '../../shared/wall-time';
import { count, formatDuration } from '../../shared/wording';
import type { Planned } from '../schedule/booking';
import { forecast } from '../schedule/forecast';
import { wordsForRelaxed } from '../schedule/rotation';
import { openRepertoire } from '../studio/automation/from-file';
import { readSchedule } from '../studio/automation/schedule-file';
import { bySchedule } from '../studio/automation/scheduled-show';
import type { Director } from '../studio/one-show';
import { type SoundFlags, soundOf } from './stream-options';
import { printable, printLine, printMessage, UsageError } from './terminal';
import { helperProcess } from './worker';

const MAX_HOURS = 9000;
const MAX_ITEMS = 1_000_000;

interface PlanFlags extends SoundFlags {
  from?: string;
  hours: string;
  json?: boolean;
}

export const directorFor = (file: string, sound: Sound): Director =>
  bySchedule({ file: path.resolve(file), sound, helperProcess });

function startOf(zone: string, text = 'now'): number {
  try {
    const from = text === 'now' ? Date.now() : parseIn(zone, text.trim());
    if (from > Date.parse('1971') && from < Date.parse('9990')) return from;
  } catch {
    // Told below.
  }
  throw new UsageError('--from takes a time such as 2027-03-01T06:00, in the schedule’s zone unless it has an offset.');
}

function asJson(zone: string, { at, entry }: Planned): object {
  const { location, artist, durationSeconds } = entry;
  return {
    startsAt: isoIn(zone, at),
    location: withoutCredentials(location),
    title: displayTitle(entry),
    artist,
    durationSeconds,
  };
}

function asRow(zone: string, { at, entry, booking }: Planned): string {
  const length = entry.durationSeconds === null ? '–' : formatDuration(entry.durationSeconds);
  const time = isoIn(zone, at).replace('T', ' ').replace(/\.\d+/, '');
  return printable(`${time}  ${length.padStart(7)}  ${airTitle(entry)}${booking ? `  [${booking.label}]` : ''}`);
}

function tellRelaxed(items: readonly Planned[]): void {
  const counts = new Map<string, number>();
  for (const { booking } of items) {
    const text =
      booking?.kind === 'pick' && booking.relaxed.length > 0 && wordsForRelaxed(booking.category, booking.relaxed);
    if (text) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  for (const [text, times] of counts) printMessage(`Rules relaxed ${count(times, 'time')}. ${text}`);
}

export async function plan(given: string, flags: PlanFlags): Promise<void> {
  const [file, hours, sound] = [path.resolve(given), Number(flags.hours), soundOf(flags)];
  if (!(hours > 0 && hours <= MAX_HOURS)) throw new UsageError(`--hours takes a number above 0, up to ${MAX_HOURS}.`);
  const schedule = await readSchedule(file);
  const from = startOf(schedule.timeZone, flags.from);
  const { repertoire, close } = await openRepertoire(schedule, { file, sound, helperProcess }, from);
  await repertoire.read().finally(close);
  repertoire.restock();
  const { problems } = repertoire.catalogue;
  for (const problem of problems) printMessage(`The schedule cannot play ${problem}`);
  const items: Planned[] = [];
  for (const item of forecast(repertoire, from, from + hours * HOUR_MS))
    if (items.push(item) > MAX_ITEMS)
      throw new UserError(`A plan can have ${count(MAX_ITEMS, 'track')} at most. Ask for fewer hours.`);
  if (items.length === 0 && problems.length > 0) throw new UserError('Nothing in the schedule can be played.');
  tellRelaxed(items);
  const zone = schedule.timeZone;
  printLine(
    flags.json
      ? JSON.stringify(
          items.map((item) => asJson(zone, item)),
          null,
          2,
        )
      : items.map((item) => asRow(zone, item)).join('\n'),
  );
}
