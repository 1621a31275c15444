import { SKIP_FADE_SECONDS } from '../../../shared/sound';
import type { Handlers } from '../../desktop/bridge/ipc';
import { rehearsalPlan } from '../follow-settings';
import type { Studio } from '../studio';

export const showCommands = ({ station, settings, resume, goLive, stop }: Studio) =>
  ({
    goLive,
    stop,
    cutShow: () => station.stop(),
    answerResume: ({ resumes }) => (resumes ? resume.accept() : resume.decline()),
    dismissAlarm: () => station.deadAir.dismiss(),
    // Off air, playing starts a rehearsal: only Go live ever calls a server.
    play: ({ entryId }) =>
      station.transport
        ? station.play(entryId, undefined, SKIP_FADE_SECONDS)
        : station.rehearse(rehearsalPlan(settings), entryId),
    setPaused: ({ paused }) =>
      station.transport || paused ? station.transport?.setPaused(paused) : station.rehearse(rehearsalPlan(settings)),
    next: () => station.transport?.next(SKIP_FADE_SECONDS),
    cutToNext: () => station.transport?.next(),
    previous: () => station.transport?.previous(),
    seek: ({ seconds }) => station.transport?.seek(seconds),
    setOrder: (change) => station.order.set(change),
    startAt: ({ entryId }) => station.order.startAt(entryId),
  }) satisfies Partial<Handlers>;
