import path from 'node:path';
import { messageOf, UserError } from '../../shared/errors';
import type { Schedule } from '../../shared/schedule';
import type { Api } from '../api/server';
import { homeFolder, musicFolder } from '../storage/folders';
import { takeHome } from '../storage/home';
import { followScheduleFile, readSchedule } from '../studio/automation/schedule-file';
import { openStudio, type Studio } from '../studio/studio';
import { givenPasswords } from './passwords';
import { openRemote, type RemoteFlags, remoteOf } from './remote-option';
import { printEvent, reportAsJson, reportAsText } from './report';
import { onInterrupt, outliveTheLog, printMessage } from './terminal';
import { helperProcess, useWorker } from './worker';

export interface RunFlags extends RemoteFlags {
  music?: string;
  schedule?: string;
  live?: boolean;
  passwordFile?: string;
  json?: boolean;
}

/** The longest that a timer can wait. */
const IDLE_MS = 2 ** 31 - 1;

function report(studio: Studio, asJson: boolean): void {
  for (const { level, text } of studio.notices) {
    printMessage(text);
    if (asJson) printEvent('notice', { level, message: text });
  }
  (asJson ? reportAsJson : reportAsText)(studio.station);
}

/** Resolves to the exit status. A show that no server takes is a failure, unless the timer has another to start, or it can be put right from afar. */
function whenOver(studio: Studio, isRemote: boolean): Promise<number> {
  return new Promise((resolve) => {
    onInterrupt(() => resolve(0));
    studio.station.on('ended', (reason) => {
      const hasFailed = reason === 'refused' || reason === 'nothing-playable';
      if (hasFailed && !isRemote && studio.settings.preferences.startsAt === null) resolve(1);
    });
  });
}

/** Returns how to stop following it. */
async function useSchedule(studio: Studio, file: string): Promise<() => void> {
  const take = (schedule: Schedule): Promise<unknown> => studio.carryOut('setSchedule', { schedule });
  await take(await readSchedule(file));
  const { problem } = await studio.carryOut('setScheduleOn', { isOn: true });
  if (problem) throw new UserError(problem);
  return followScheduleFile(file, take, studio.tell);
}

export async function run(flags: RunFlags): Promise<void> {
  outliveTheLog();
  useWorker();
  const remote = remoteOf(flags);
  const music = path.resolve(flags.music || process.env.SKYWAVE_MUSIC || (await musicFolder()));
  const vault = await givenPasswords(flags.passwordFile ?? process.env.SKYWAVE_PASSWORD_FILE);
  const home = await takeHome(homeFolder(), '“skywave run”');
  const studio = await openStudio({ home, vault, musicFolder: music, helperProcess });
  process.on('uncaughtException', (error) => studio.tell('error', `Something went wrong: ${messageOf(error)}`));
  const [over, keepRunning] = [whenOver(studio, remote !== null), setInterval(() => {}, IDLE_MS)];
  let api: Api | undefined;
  let stopFollowing: (() => void) | undefined;
  try {
    if (remote) api = await openRemote(studio, remote);
    report(studio, Boolean(flags.json));
    if (flags.schedule) stopFollowing = await useSchedule(studio, path.resolve(flags.schedule));
    const { problem } = await studio.carryOut('runUnattended', { isLive: Boolean(flags.live) });
    if (problem && !remote) throw new UserError(problem);
    if (problem) studio.tell('error', problem);
    process.exitCode = await over;
  } finally {
    clearInterval(keepRunning);
    stopFollowing?.();
    await studio.close();
    await api?.close();
  }
}
