import { expect } from '@playwright/test';
import { test } from '../support/app';
import { noise } from '../support/audio';
import { skywave } from '../support/cli';
import { report } from '../support/figures';
import { startPlainly } from '../support/plain-app';
import { sleep } from '../support/scope';
import { startIcecast } from '../support/servers';
import { cpuShares, median, pssMiB, watchForAudio } from '../support/usage';

const MINUTES = Number(process.env.MINUTES ?? 0);

async function studio(scope) {
  // Without a window manager, nothing can be minimised.
  scope.spawn('openbox', []);
  const server = await startIcecast(scope);
  const door = await watchForAudio(scope, server.port);
  const file = await noise(`${scope.folder()}/noise.mp3`, { seconds: 180, args: ['-b:a', '192k'] });
  const { run, page } = await startPlainly(scope, scope.folder(), { args: [file, file] });
  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Loop').click();
  await button('Add server').click();
  await page.getByLabel('Host').fill(`icecast://source:hackme@127.0.0.1:${door.port}/app`);
  await button('Save').click();
  await sleep(1000);
  return { child: run.child, page, button, server, door, file };
}

test('the desktop app on air', async ({ scope }) => {
  const { child, page, button, server, door, file } = await studio(scope);
  const times = [];
  for (let round = 0; round < 5; round++) {
    if (round > 0) await button('Stop').dblclick({ modifiers: ['Shift'] });
    await button('Go live').waitFor();
    await sleep(1000);
    const onAir = door.next();
    await page.evaluate(() => void window.skywave.invoke('goLive'));
    times.push(await onAir);
  }
  report('Go live to audio at the server', times, 'ms');

  const commands = [[], ['--crossfade', '3', '--normalize', '--trim-silence', '--air-check']].map((flags, index) =>
    skywave(scope, ['stream', file, '--loop', ...flags, '--to', server.source(`/command${index}`)], {
      SKYWAVE_HOME: scope.folder(),
    }),
  );
  // A debugger would keep the page drawing.
  void page.context().browser().close();
  await sleep(10_000);
  report('CPU, visible', await cpuShares([child.pid], 15), '%');
  await scope.spawn('xdotool', ['getactivewindow', 'windowminimize']).exited;
  await sleep(12_000);
  expect(await scope.spawn('xdotool', ['search', '--onlyvisible', '--class', 'skywave']).exited).toBe(1);
  const shares = await cpuShares([child.pid, ...commands.map((run) => run.child.pid)], 40);
  for (const [index, name] of [
    'minimised',
    'the plain command',
    'the command with the app’s sound and air check',
  ].entries())
    report(`CPU, ${name}`, shares[index], '%');
});

if (MINUTES > 0) {
  test(`the visible app’s memory over ${MINUTES} minutes`, async ({ scope }) => {
    test.setTimeout((MINUTES + 2) * 60_000);
    const { child, page, button, server } = await studio(scope);
    await button('Go live').click();
    void page.context().browser().close();
    const readings = [];
    while (readings.length < MINUTES * 6) readings.push(await sleep(10_000).then(() => pssMiB(child.pid)));
    expect(await server.status()).toMatchObject({ server_type: 'audio/mpeg' });
    const fifths = [0, 1, 2, 3, 4].map((fifth) =>
      median(readings.slice((readings.length * fifth) / 5, (readings.length * (fifth + 1)) / 5)),
    );
    console.log(`PSS, median of each fifth: ${fifths.map(Math.round).join(', ')} MiB`);
  });
}
