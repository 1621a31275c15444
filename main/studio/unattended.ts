import { UserError } from '../../shared/errors';
import { formatMoment } from '../../shared/wording';
import type { Parts } from './parts';

/**
 * What a DJ would do on sitting down. With no one to notice later, whatever would keep a show off the air is refused
 * now, with a UserError.
 */
export async function runUnattended(parts: Parts, isLive: boolean): Promise<void> {
  const { host, station, settings, resume, automation } = parts;
  await automation.whenReady();
  const { isOn: isScheduled, isOffTime } = automation.status;
  const { startsAt, stopsAt } = settings.preferences;
  const wasInTimedShow = resume.wasOnAir && startsAt === null && (stopsAt ?? 0) > Date.now();
  const startsNow = isLive || wasInTimedShow;
  if (!startsNow && startsAt === null && !isScheduled)
    return station.notify('info', `Off air, with no timer set in ${host.home.folder}. Start with --live to go on air.`);

  if (settings.lockedOut) await settings.unlock();
  if (settings.enabledServers.length === 0) {
    const advice =
      'Add or tick one in the Skywave window or the phone page, or set SKYWAVE_HOME to the folder that has it.';
    throw new UserError(settings.lockedOut ?? `No server is ticked in ${host.home.folder}. ${advice}`);
  }
  if (isScheduled && isOffTime) return station.notify('info', 'Off air until the schedule’s next slot.');
  if (isScheduled) return automation.goLive();
  await parts.keepGoing.topUp();
  if (station.order.entries.length === 0 && !station.deadAir.hasFallback && !station.state.live)
    throw new UserError(
      'The playlist is empty, and there is no fallback. Add music in the Skywave window or the phone page.',
    );
  if (startsNow) return resume.carryOn();
  if (settings.lockedOut) station.notify('error', settings.lockedOut);
  station.notify('info', `Off air until the timer starts the show, at ${formatMoment(startsAt ?? 0)}.`);
}
