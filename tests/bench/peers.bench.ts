import { expect } from '@playwright/test';
import { test } from '../support/app';
import { sleep } from '../support/scope';
import { startIcecast } from '../support/servers';
import { cpuSeconds, cpuShares, median, pssMiB, treeOf, watchForAudio } from '../support/usage';
import { contenders, TRACK_SECONDS } from './contenders';

/** One whole track, so that a change of track is counted. */
const SECONDS = Number(process.env.SECONDS_MEASURED ?? TRACK_SECONDS);
/** Node compacts its heap once, 8 to 27 s after it starts. That is counted with the start. */
const START_SECONDS = 30;
const PLAIN = ['Liquidsoap', 'ezstream', 'ffmpeg', 'Skywave'];

/** The round, the column, the two rows, and the most that their ratio should be. */
const AIMS = [
  ['plain', 'CPU, %', 'Skywave', 'Liquidsoap', 0.6],
  ['plain', 'MiB', 'Skywave', 'Liquidsoap', 0.5],
  ['alone', 'to air, ms', 'Skywave', 'Liquidsoap', 0.13],
  ['variants', 'CPU, %', 'Skywave, crossfade and levelling', 'Liquidsoap, crossfade and levelling', 1],
  ['variants', 'CPU, %', 'Skywave, run with segues and processing', 'Liquidsoap, segues and processing', 1],
  ['variants', 'CPU, %', 'Skywave, direct', 'Liquidsoap', 0.15],
  ['variants', 'CPU, %', 'Skywave, ten destinations', 'Skywave', 1.3],
] as const;

const rounded = (value: number) => Number(value.toPrecision(3));

async function end(run) {
  for (const pid of treeOf(run.child.pid)) process.kill(pid, 'SIGKILL');
  await run.exited;
}

/** Heaps and buffers fill and empty in cycles, so one reading says little. */
async function medianMiB(pids: number[], seconds: number) {
  const readings = [];
  while (readings.length < 15) readings.push(await sleep((seconds * 1000) / 15).then(() => pids.map(pssMiB)));
  return pids.map((_, index) => median(readings.map((reading) => reading[index])));
}

async function alone(starts, door) {
  const table = {};
  for (const [index, name] of Object.keys(starts).entries()) {
    const times = [];
    while (times.length < 5) {
      const onAir = door.next();
      const run = starts[name](door.port, `alone${index}-${times.length}`);
      if (times.push(await onAir) === 5) {
        const [memory] = await sleep(10_000).then(() => medianMiB([run.child.pid], 2));
        table[name] = { 'to air, ms': rounded(median(times)), MiB: rounded(memory) };
      }
      await end(run);
    }
  }
  return table;
}

async function sideBySide(starts, server, names: string[]) {
  const runs = names.map((name, index) => starts[name](server.port, `of${names.length}-${index}`));
  const pids = runs.map(({ child }) => child.pid);
  await sleep(START_SECONDS * 1000);
  const spent = pids.map(cpuSeconds);
  const [shares, memory] = await Promise.all([cpuShares(pids, SECONDS), medianMiB(pids, SECONDS)]);
  expect(await server.status()).toHaveLength(names.length + (names.includes('Skywave, ten destinations') ? 9 : 0));
  for (const run of runs) await end(run);
  const rowOf = (index) => ({
    'CPU s to start': rounded(spent[index]),
    'CPU, %': rounded(shares[index]),
    MiB: rounded(memory[index]),
  });
  return Object.fromEntries(names.map((name, index) => [name, rowOf(index)]));
}

test('beside the peers', async ({ scope }) => {
  test.setTimeout((2 * SECONDS + 600) * 1000);
  const server = await startIcecast(scope, { limits: '<sources>40</sources>' });
  const starts = await contenders(scope);
  const variants = Object.keys(starts).filter((name) => /^(Liquidsoap|Skywave)/.test(name));
  const rounds = {
    alone: await alone(starts, await watchForAudio(scope, server.port)),
    // Memory is judged with one of each program, since two of a kind share their pages.
    plain: await sideBySide(starts, server, PLAIN),
    variants: await sideBySide(starts, server, variants),
  };

  for (const [round, table] of Object.entries(rounds)) {
    console.log(round);
    console.table(table);
  }
  for (const [round, column, ours, other, aim] of AIMS) {
    const ratio = rounded(rounds[round][ours][column] / rounds[round][other][column]);
    console.log(`${column}: ${ours} against ${other}: ${ratio}, ${ratio <= aim ? 'within' : 'MISSES'} ${aim}`);
  }
});
