import * as z from 'zod';
import { fileName, withoutSecrets } from '../../../shared/location';
import { musicIn, type Schedule, withLocations } from '../../../shared/schedule';
import { scheduleSchema } from '../../../shared/schedule-schema';
import { chore } from '../../library/chores';
import { saveFile } from '../../playlist/write-playlist';
import type { Parts } from '../parts';
import { Bounds } from '../remote/bounds';
import { command, desktopOf, filters, nothing } from './command';
import { PICKERS } from './files';

const KINDS = filters('Schedules', ['json']);

/** A location that the stored schedule already has is the studio's own choice, and comes back with its secrets. */
async function withinBounds(parts: Parts, schedule: Schedule): Promise<Schedule> {
  const locationsIn = (each: Schedule): string[] => musicIn(each).filter((music) => typeof music === 'string');
  const vetted = new Map(
    locationsIn(parts.automation.schedule).map((location) => [withoutSecrets(location), location]),
  );
  const bounds = await Bounds.of(parts);
  for (const given of locationsIn(schedule)) {
    if (vetted.has(given)) continue;
    const inputs = await bounds.inputsOf([given], 'schedule');
    await bounds.refuseStrays(await chore('expand', inputs), 'schedule');
    vetted.set(given, inputs[0] ?? given);
  }
  return withLocations(schedule, (given) => vetted.get(given) ?? given);
}

export const SCHEDULE_COMMANDS = {
  readSchedule: command('view', 'Get the schedule.', nothing, ({ automation: { schedule } }, _, caller) =>
    caller.answer('schedule', caller.role ? withLocations(schedule, withoutSecrets) : schedule),
  ),
  setSchedule: command(
    'control',
    'Replace the schedule.',
    z.object({ schedule: scheduleSchema }),
    async (parts, { schedule }, { role }) =>
      parts.automation.set(role ? await withinBounds(parts, schedule) : schedule),
  ),
  setScheduleOn: command(
    'control',
    'Follow the schedule, or stop doing so.',
    z.object({ isOn: z.boolean() }),
    ({ automation }, { isOn }) => automation.setOn(isOn),
  ),
  catchUpWithSchedule: command(
    'local',
    'Go on air if the schedule’s time to came while Skywave was closed.',
    nothing,
    async ({ automation }) => {
      await automation.whenReady();
      if (automation.hasMissedStart) await automation.goLive();
    },
  ),
  stayLive: command('control', 'Keep the live input open past the end of its slot.', nothing, ({ automation }) =>
    automation.stayLive(),
  ),
  setKeepsGoing: command(
    'control',
    'Top the playlist up from the library, or stop doing so.',
    z.object({ keepsGoing: z.boolean() }),
    ({ keepGoing }, { keepsGoing }) => keepGoing.set(keepsGoing),
  ),
  pickScheduleMusic: command(
    'local',
    'Ask for files or folders, for the schedule to name.',
    z.object({ kind: z.enum(['files', 'folders']), ticket: z.int().default(0) }),
    async (_, { kind, ticket }, caller) =>
      caller.answer('picked', { ticket, paths: await desktopOf(caller).open('music', PICKERS[kind]) }),
  ),
  importSchedule: command(
    'local',
    'Ask for a schedule file to use.',
    nothing,
    async ({ automation, station }, _, caller) => {
      const [file] = await desktopOf(caller).open('schedules', {
        title: 'Import a schedule',
        properties: ['openFile'],
        filters: KINDS,
      });
      if (!file) return;
      automation.set(await (await import('../automation/schedule-file')).readSchedule(file));
      station.notify('info', `Imported ${fileName(file)}.`);
    },
  ),
  exportSchedule: command(
    'local',
    'Ask for a file to save the schedule to.',
    nothing,
    async ({ automation, station }, _, caller) => {
      const file = await desktopOf(caller).save('schedules', 'Schedule.json', KINDS);
      if (!file) return;
      await saveFile(file, (await import('../automation/schedule-file')).scheduleText(automation.schedule, file));
      station.notify('info', `Exported ${fileName(file)}.`);
    },
  ),
};
