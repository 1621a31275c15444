import { once } from 'node:events';
import { messageOf, UserError } from '../../../shared/errors';
import { entryWithId } from '../../../shared/packed-entries';
import { musicIn, type Schedule } from '../../../shared/schedule';
import { STOP_FADE_SECONDS } from '../../../shared/sound';
import { pulseSupplier } from '../../console/live/pulse-supplier';
import { expandInputs } from '../../library/importers/expand';
import type { EndReason } from '../../playout/show';
import type { Director, ShowSpec } from '../one-show';
import type { Station } from '../station/station';
import { Conductor } from './conductor';
import { type Outside, openRepertoire } from './from-file';
import { keepPast } from './past';
import { followScheduleFile, readSchedule } from './schedule-file';
import type { Shelves } from './shelves';
import type { Levers } from './switchboard';

/** The playlist that stands for the command's own inputs. */
const INPUTS = 'inputs ';

function leversFor(station: Station, { plan, recording }: ShowSpec): Levers {
  const { live } = station.console;
  return {
    holdsLive: () => true,
    setOnAir(isOn) {
      station.notify('info', `It is the schedule’s time to go ${isOn ? 'on' : 'off'} air.`);
      if (isOn) station.start(plan).catch((error: unknown) => station.notify('error', messageOf(error)));
      else void station.stop('signed-off', STOP_FADE_SECONDS);
    },
    setLive(source) {
      if (source && !plan.isDirect) live.open(source, pulseSupplier({ device: '', pair: 0 }, false));
      else live.release();
    },
    setRecording(isOn) {
      if (isOn && !recording) station.notify('warning', 'The schedule has a time to record, which takes --record DIR.');
      station.recorder.setPlan(isOn ? recording : null);
    },
  };
}

/** `stream --schedule`. Its inputs, if it has any, play between the slots where the file names nothing else. */
export const bySchedule =
  (outside: Outside): Director =>
  async (station, spec, { signal, started }) => {
    const { file } = outside;
    const complete = (given: Schedule): Schedule =>
      spec.inputs.length > 0 ? { ...given, otherwise: given.otherwise ?? { playlist: INPUTS } } : given;
    const withInputs = (shelves: Shelves): Shelves => ({
      ...shelves,
      playlist: async (name) =>
        name === INPUTS
          ? (await expandInputs(spec.inputs, undefined, spec.playlist)).map((each) => entryWithId(each, 0))
          : shelves.playlist(name),
    });
    const given = await readSchedule(file);
    const schedule = complete(given);
    if (spec.inputs.length > 0 && given.otherwise)
      station.notify(
        'warning',
        'The inputs will not play, since the schedule has an "otherwise". To keep them in reserve, use --fallback.',
      );
    const { repertoire, past, close } = await openRepertoire(schedule, outside, Date.now(), withInputs);
    const memory = await keepPast(file, past, (text) => station.notify('warning', text));
    station.endsWithList = false;
    station.deadAir.watchesLocalShows = true;
    const followRecording = ({ week }: Schedule): void =>
      station.recorder.setPlan(
        week.some(({ record }) => record) && !repertoire.timetable.recordsAt(Date.now()) ? null : spec.recording,
      );
    followRecording(schedule);
    const client = { ...leversFor(station, spec), now: Date.now, changed() {}, aired: memory.add };
    const conductor = new Conductor(station, repertoire, station.order.cursor.playlistId, client);
    const stopFollowing = followScheduleFile(
      file,
      (next) => {
        conductor.use(complete(next));
        followRecording(next);
      },
      (level, text) => station.notify(level, text),
    );
    const awake = setInterval(() => {}, 2 ** 31 - 1);
    try {
      await conductor.ready;
      const hasMusic = musicIn(schedule).some((music) => repertoire.tracksOf(music).length > 0);
      if (!hasMusic && !conductor.upkeep.isReading && !spec.fallback && !schedule.week.some(({ live }) => live))
        throw new UserError('Nothing in the schedule can be played.');
      const over = new Promise<EndReason>((resolve) =>
        station.on('ended', (reason) => reason !== 'signed-off' && resolve(reason)),
      );
      if (conductor.switchboard.isOffTime) station.notify('info', 'Off air until the schedule’s next slot.');
      else await station.start(spec.plan);
      started();
      return await Promise.race([over, once(signal, 'abort').then((): EndReason => 'stopped')]);
    } finally {
      clearInterval(awake);
      stopFollowing();
      conductor.stop();
      await Promise.all([close(), memory.flush()]);
    }
  };
