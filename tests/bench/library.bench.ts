import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { longestQuietSeconds, sounding, tone } from '../support/audio';
import { skywave } from '../support/cli';
import { writeCollection } from '../support/collection';
import { report, timed } from '../support/figures';
import { tuneIn } from '../support/listener';
import { timeToFirstPaint } from '../support/plain-app';
import { kill, ROOT, sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { pssMiB } from '../support/usage';

/** Every stage of each is one search. The first letters match up to half of the collection. */
const TYPED = ['love', 'the sun', 'ramido', 'ka be', '東京', 'aé'].flatMap((text) =>
  [...text].map((_, end) => text.slice(0, end + 1)),
);

async function scanWithMpd(scope, music) {
  const folder = scope.folder();
  const settings = {
    music_directory: music,
    db_file: `${folder}/db`,
    bind_to_address: `${folder}/socket`,
    zeroconf_enabled: 'no',
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} "${value}"`);
  fs.writeFileSync(`${folder}/mpd.conf`, `${lines.join('\n')}\naudio_output {\ntype "null"\nname "none"\n}\n`);
  const { child } = scope.spawn('mpd', ['--no-daemon', `${folder}/mpd.conf`]);
  await until(() => fs.existsSync(`${folder}/db`), 600_000, 100);
  await kill(child);
}

/** From the page's question to the answer's arrival there. */
function searchTimes(page, searches) {
  return page.evaluate(async (searches) => {
    const none = { genre: null, yearFrom: null, yearTo: null, bpmFrom: null, bpmTo: null, key: null, restedDays: null };
    const times = [];
    for (const filter of searches) {
      await new Promise((resolve) => setTimeout(resolve, 150));
      const [search, startedAt] = [
        { filter: { ...none, ...filter }, sort: 'artist', descending: false },
        performance.now(),
      ];
      await window.skywave.invoke('findTracks', { search, offset: 0, limit: 160 });
      times.push(performance.now() - startedAt);
    }
    return times;
  }, searches);
}

for (const size of [10_000, 100_000]) {
  test(`a library of ${size}`, async ({ scope }) => {
    test.setTimeout(1_200_000);
    const [music, home, server] = [scope.folder(), scope.folder(), await startIcecast(scope)];
    await writeCollection(music, size);
    const add = async () =>
      expect(await skywave(scope, ['library', 'add', music], { SKYWAVE_HOME: home }).exited).toBe(0);
    report(`${size}: first scan, MPD`, (await timed(() => scanWithMpd(scope, music))) / 1000, 's');
    report(`${size}: first scan`, (await timed(add)) / 1000, 's');
    report(`${size}: rescan`, (await timed(add)) / 1000, 's');

    const starts = [[], []];
    for (let round = 0; round < 8; round++)
      for (const [index, each] of [home, `${music}/.none`].entries())
        starts[index].push(await timeToFirstPaint(scope, ROOT, each, 'Drop your music here'));
    report(`${size}: start`, starts[0].slice(1), 'ms');
    report(`${size}: start with no library`, starts[1].slice(1), 'ms');

    // Once more from nothing, in the app and on air.
    const { app, child, page, button, invoke, addFiles, addServer, card } = await launch(scope);
    await addFiles([await tone(`${scope.folder()}/bed.flac`, { seconds: 900, rate: 8000, channels: 1 })]);
    await addServer(server.source());
    await button('Go live').click();
    const listener = await tuneIn(scope, server.url());
    await sleep(15_000);
    const [speakers, before] = [await card.listenTo('speakers'), pssMiB(child.pid)];
    await app.evaluate(() => {
      globalThis.delay = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay();
      globalThis.delay.enable();
    });
    await button('Library').click();
    await invoke('addMusicFolders', { folders: [music] });
    report(`${size}: first scan on air`, (await timed(() => invoke('rescanLibrary'))) / 1000, 's');
    await expect(page.getByText(`${size.toLocaleString('en')} tracks`)).toBeVisible();
    report(
      `${size}: search`,
      await searchTimes(
        page,
        TYPED.map((text) => ({ text })),
      ),
      'ms',
    );
    const filtered = TYPED.map((text) => ({ text, bpmFrom: 118, bpmTo: 130, restedDays: 7 }));
    report(`${size}: search with filters`, await searchTimes(page, filtered), 'ms');
    await page.getByLabel('Search the library').pressSequentially('the sun', { delay: 150 });
    report(`${size}: longest hold-up of the clock`, await app.evaluate(() => globalThis.delay.max / 1e6), 'ms');
    report(`${size}: longest gap in the monitor`, longestQuietSeconds(speakers.audio(), 0.01) * 1000, 'ms');
    await sleep(5000);
    const { pid } = await app.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Skywave library'));
    report(`${size}: memory of the library's process`, pssMiB(pid), 'MiB');
    report(`${size}: memory added to the app`, pssMiB(child.pid) - before, 'MiB');
    report(
      `${size}: longest quiet heard`,
      longestQuietSeconds(sounding(await listener.audio()).subarray(8000)) * 1000,
      'ms',
    );
  });
}
