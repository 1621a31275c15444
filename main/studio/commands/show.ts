import * as z from 'zod';
import { UserError } from '../../../shared/errors';
import { SKIP_FADE_SECONDS } from '../../../shared/sound';
import { runUnattended } from '../unattended';
import { anEntry, command, nothing } from './command';

export const SHOW_COMMANDS = {
  goLive: command('control', 'Go on air on the ticked servers; with none, rehearse.', nothing, ({ air }) =>
    air.goLive(),
  ),
  runUnattended: command(
    'local',
    'Check that a show can start with no one there, and go on air where the last one was, or wait for the timer.',
    z.object({ isLive: z.boolean() }),
    (parts, { isLive }) => runUnattended(parts, isLive),
  ),
  takeOver: command('control', 'Go on air as soon as the DJ before has left the mount.', nothing, ({ air }) =>
    air.takeOver(),
  ),
  setHandsOver: command(
    'control',
    'Fade out and free the mount as this track ends, or call that off. A live source fades at once.',
    z.object({ handsOver: z.boolean() }),
    ({ station }, { handsOver }) => {
      if (handsOver && station.state.phase !== 'live') throw new UserError('You are not on air.');
      station.transport?.setHandsOver(handsOver);
    },
  ),
  stop: command('control', 'Fade out and go off air.', nothing, ({ air }) => air.stop()),
  cutShow: command('control', 'Go off air without a fade.', nothing, ({ station }) => station.stop()),
  answerResume: command(
    'control',
    'Resume an interrupted show on its own servers, or let it go.',
    z.object({ resumes: z.boolean() }),
    ({ resume }, { resumes }) => (resumes ? resume.accept() : resume.decline()),
  ),
  dismissAlarm: command('control', 'Silence the present alarm.', nothing, ({ station }) => station.deadAir.dismiss()),
  play: command(
    'control',
    'Play an entry now. Off air, that is a rehearsal.',
    anEntry,
    ({ station, air }, { entryId }) =>
      station.transport ? station.play(entryId, undefined, SKIP_FADE_SECONDS) : air.rehearse(entryId),
  ),
  setPaused: command(
    'control',
    'Pause or play. Off air, playing starts a rehearsal.',
    z.object({ paused: z.boolean() }),
    ({ station, air }, { paused }) =>
      station.transport || paused ? station.transport?.setPaused(paused) : air.rehearse(),
  ),
  next: command('control', 'Fade to the next track.', nothing, ({ station }) =>
    station.transport?.next(SKIP_FADE_SECONDS),
  ),
  cutToNext: command('control', 'Cut to the next track.', nothing, ({ station }) => station.transport?.next()),
  previous: command('control', 'Start the track again, or go back one.', nothing, ({ station }) =>
    station.transport?.previous(),
  ),
  seek: command(
    'control',
    'Jump within the playing track.',
    z.object({ seconds: z.number().min(0) }),
    ({ station }, { seconds }) => station.transport?.seek(seconds),
  ),
  setOrder: command(
    'control',
    'Turn looping or shuffling on or off.',
    z.object({ loop: z.boolean(), shuffle: z.boolean() }).partial(),
    ({ station }, change) => station.order.set(change),
  ),
  startAt: command('control', 'Make an entry the first of the next show.', anEntry, ({ station }, { entryId }) =>
    station.order.startAt(entryId),
  ),
};
