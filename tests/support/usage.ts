import fs from 'node:fs';
import net from 'node:net';
import { childrenOf, readOrNothing, type Scope, sleep } from './scope';

const TICKS_PER_SECOND = 100;

export const treeOf = (pid: number): number[] => [pid, ...childrenOf(pid).flatMap((child) => treeOf(child.pid))];

function sumOver(pid: number, file: string, read: (text: string) => number) {
  return treeOf(pid).reduce((sum, each) => {
    try {
      return sum + read(fs.readFileSync(`/proc/${each}/${file}`, 'utf8'));
    } catch {
      return sum;
    }
  }, 0);
}

/** Of a whole process tree, with the children that have ended. */
export const cpuSeconds = (pid: number) =>
  sumOver(pid, 'stat', (text) =>
    text
      .split(') ')
      .at(-1)
      .split(' ')
      .slice(11, 15)
      .reduce((sum, ticks) => sum + Number(ticks), 0),
  ) / TICKS_PER_SECOND;

export const ownPssMiB = (pid: number) =>
  Number(/Pss:\s+(\d+)/.exec(readOrNothing(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;

export const pssMiB = (pid: number) => treeOf(pid).reduce((sum, each) => sum + ownPssMiB(each), 0);

/** Each tree's share of one core, in percent, over the same stretch of time. */
export async function cpuShares(pids: number[], seconds: number) {
  const before = pids.map((pid) => [cpuSeconds(pid), performance.now()]);
  await sleep(seconds * 1000);
  return pids.map(
    (pid, index) => ((cpuSeconds(pid) - before[index][0]) * 100_000) / (performance.now() - before[index][1]),
  );
}

function threadsOf(pid: number) {
  try {
    return fs.readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

/** Chromium's forks keep their parent's command line, so those are told by their threads. */
export function kindOf(pid: number) {
  const names = threadNamesOf(pid);
  if (names.includes('Compositor')) return 'page';
  if (names.includes('VizCompositorTh')) return 'graphics';
  return (
    /--utility-sub-type=(\w+)|--type=(\w+)|^\S*(ffmpeg)/
      .exec(readOrNothing(`/proc/${pid}/cmdline`))
      ?.slice(1)
      .find(Boolean) ?? 'main'
  );
}

/** Where a tree's time goes: the share of a core, in percent, of each thread that takes a tenth of one percent. */
export async function cpuByThread(pid: number, seconds: number) {
  function read() {
    const ticks = new Map();
    for (const each of treeOf(pid)) {
      const kind = kindOf(each);
      for (const thread of threadsOf(each)) {
        const [, name, rest = ''] = /\((.*)\) (.*)/.exec(readOrNothing(`/proc/${each}/task/${thread}/stat`)) ?? [];
        const [user, system] = rest.split(' ').slice(11, 13).map(Number);
        ticks.set(thread, [`${kind}: ${name}`, user + system || 0]);
      }
    }
    return ticks;
  }
  const [before, shares] = [read(), {}];
  await sleep(seconds * 1000);
  for (const [thread, [name, ticks]] of read())
    shares[name] = (shares[name] ?? 0) + (ticks - (before.get(thread)?.[1] ?? 0)) / seconds;
  const busiest = Object.entries(shares)
    .filter(([, share]) => share >= 0.1)
    .sort(([, a], [, b]) => b - a);
  return Object.fromEntries(busiest.map(([name, share]) => [name, Number(share.toFixed(1))]));
}

/** A port in front of a server that notes when a source's first audio passes. */
export async function watchForAudio(scope: Scope, targetPort: number) {
  let arrived = (_at: number) => {};
  const port = await scope.listen(
    net.createServer((client) => {
      let received = '';
      const server = net.connect(targetPort, '127.0.0.1').on('error', () => {});
      client
        .on('close', () => server.destroy())
        .pipe(server)
        .pipe(client);
      client.on('data', function look(bytes) {
        received += bytes.toString('latin1');
        if (!/^(PUT|SOURCE).*?\r\n\r\n./s.test(received)) return;
        client.off('data', look);
        arrived(performance.now());
      });
    }),
  );
  /** Resolves to the milliseconds from now to the next source's first audio. */
  const next = (from = performance.now()) =>
    new Promise<number>((resolve) => {
      arrived = (at) => resolve(at - from);
    });
  return { port, next };
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function threadNamesOf(pid: number) {
  return threadsOf(pid).map((thread) => readOrNothing(`/proc/${pid}/task/${thread}/comm`).trim());
}
