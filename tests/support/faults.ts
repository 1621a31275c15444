import { between, longestQuietSeconds, RATE, sounding, tone } from './audio';
import { skywave } from './cli';
import { report } from './figures';
import { tuneIn } from './listener';
import { startRelay } from './relay';
import { childrenOf, type Scope, until } from './scope';
import { startIcecast } from './servers';

/** A figure for the table in the manual. `npm run faults` prints them. */
export const figure: typeof report = (...line) => process.env.SUITE === 'faults' && report(...line);

/** `skywave stream` of one long tone, through a relay to a real Icecast, with a listener tuned in to the server itself. */
export async function showThroughRelay(scope: Scope, seconds: number, { query = '', flags = [] as string[] } = {}) {
  const server = await startIcecast(scope);
  const relay = await startRelay(scope, server.port);
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds, rate: 8000 });
  const run = skywave(scope, ['stream', file, '--to', relay.source(query), '--json', ...flags]);
  const listener = await tuneIn(scope, server.url());
  await listener.hear(1.5);
  return {
    server,
    relay,
    run,
    listener,
    child: async (word: string) =>
      (await until(() => childrenOf(run.child.pid).find(({ command }) => command.includes(word)))).pid,
    /** Waits for the end, and tells how much of the tone was lost and its longest hole, in seconds. */
    async outcome() {
      await run.exited;
      await listener.ended;
      const audio = sounding(await listener.audio());
      const states = run.events('destination').map(({ state }) => state);
      return { lost: seconds - audio.length / RATE, hole: longestQuietSeconds(between(audio, 0.5)), states, audio };
    },
  };
}

/** Makes every opening of the file block, as on a disk that hangs, by holding a lease on it. */
export async function hang(scope: Scope, file: string) {
  const script =
    '$SIG{IO} = "IGNORE"; $| = 1; open(F, "+<", $ARGV[0]) && fcntl(F, 1024, 1) or die $!; print "held"; sleep 600';
  const holder = scope.spawn('perl', ['-e', script, file]);
  await until(() => holder.stdout || holder.stderr);
  if (holder.stderr) throw new Error(holder.stderr);
}
