import { spawn } from 'node:child_process';
import http from 'node:http';
import { childrenOf, sleep } from '../support/scope';
import { median } from '../support/usage';

export const [MINUTES, SEED] = [Number(process.env.MINUTES ?? 30), Number(process.env.SEED ?? 1)];
const RATE = 8000;
let lastFault = 'no fault';

export function seeded(seed: number) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A listener that tunes in again whenever it is dropped, and decodes as it goes. */
export function listenForever(scope, url: string) {
  const heard = { seconds: 0, silentSeconds: 0, longestSilence: 0, awaySeconds: 0, drops: 0, isOver: false };
  void (async () => {
    for (let leftAt = null; !heard.isOver; await sleep(100)) {
      const response = await new Promise<http.IncomingMessage>((resolve) =>
        http.get(url, { agent: false }, resolve).on('error', () => resolve(null)),
      );
      if (response?.statusCode !== 200) {
        response?.destroy();
        continue;
      }
      if (leftAt) heard.awaySeconds += (performance.now() - leftAt) / 1000;
      const decoder = spawn('ffmpeg', `-v quiet -f mp3 -i - -ac 1 -ar ${RATE} -f s8 -`.split(' '));
      scope.defer(() => decoder.kill('SIGKILL'));
      response.on('error', () => {}).pipe(decoder.stdin.on('error', () => {}));
      let quiet = 0;
      decoder.stdout.on('data', (bytes) => {
        heard.seconds += bytes.length / RATE;
        for (const sample of new Int8Array(bytes)) {
          // The first frames of a connection lack their bit reservoir, and an encoder's restart leaves about as much.
          if (Math.abs(sample) > 1 && quiet > 0.1) heard.silentSeconds += quiet;
          if (Math.abs(sample) > 1 && quiet > 0.25)
            console.log(`${new Date().toISOString()}: ${quiet.toFixed(2)} s of silence, after ${lastFault}`);
          quiet = Math.abs(sample) > 1 ? 0 : quiet + 1 / RATE;
          heard.longestSilence = Math.max(heard.longestSilence, quiet);
        }
      });
      await new Promise((resolve) => response.on('close', resolve));
      decoder.stdin.end();
      leftAt = performance.now();
      heard.drops++;
    }
  })();
  scope.defer(() => Object.assign(heard, { isOver: true }));
  return heard;
}

/** `briefly` makes a fault of something that is done, and undone a moment later. */
export function faultsFor(pid: number, relay, random: () => number) {
  const signal = (word, name) => () => {
    const victim = childrenOf(pid).find(({ command }) => command.includes(word));
    try {
      if (victim) process.kill(victim.pid, name);
    } catch {
      // It has just ended by itself.
    }
  };
  const briefly = (begin, end) => async () => {
    await begin();
    await sleep(500 + random() * 4000);
    await end();
  };
  const throttled = (kbps) =>
    briefly(
      () => Object.assign(relay, { kbps }),
      () => Object.assign(relay, { kbps: Infinity }),
    );
  const faults = {
    'encoder killed': signal('libmp3lame', 'SIGKILL'),
    'encoder hung': signal('libmp3lame', 'SIGSTOP'),
    'decoder killed': signal('pan=stereo', 'SIGKILL'),
    'decoder hung': signal('pan=stereo', 'SIGSTOP'),
    frozen: briefly(
      () => process.kill(pid, 'SIGSTOP'),
      () => process.kill(pid, 'SIGCONT'),
    ),
    'link stalled': throttled(0),
    'link slow': throttled(40),
    'link cut': () => relay.cut(),
  };
  return { faults, briefly };
}

/** Throws in a fault every 12 s or so, and takes a sample before each. */
export async function soak(faults, random: () => number, sample: () => Promise<object>) {
  const [startedAt, counts, samples] = [performance.now(), {}, []];
  while (performance.now() - startedAt < MINUTES * 60_000) {
    await sleep(9000 + random() * 6000);
    samples.push(await sample());
    const name = Object.keys(faults)[Math.floor(random() * Object.keys(faults).length)];
    counts[name] = (counts[name] ?? 0) + 1;
    lastFault = name;
    await faults[name]();
  }
  const third = (index) => samples.slice((samples.length * index) / 3, (samples.length * (index + 1)) / 3);
  // A busy machine only ever makes a recording late, so its best reading is the true one.
  const typical = (name, values) => Math.round(name.startsWith('drift') ? Math.max(...values) : median(values));
  const thirds = (name) =>
    [0, 1, 2].map((index) =>
      typical(
        name,
        third(index).map((each) => each[name]),
      ),
    );
  const trends = Object.fromEntries(Object.keys(samples[0]).map((name) => [name, thirds(name)]));
  return { counts, trends, growth: (name) => trends[name][2] - trends[name][1] };
}
