import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { longestQuietSeconds, sounding, tone } from '../support/audio';
import { report, timed } from '../support/figures';
import { tuneIn } from '../support/listener';
import { sleep } from '../support/scope';
import { startIcecast } from '../support/servers';

/** From an act in the page to the frame that shows its result in the list. */
const answerTime = (page, act, argument) =>
  page.evaluate(
    ([source, argument]) =>
      new Promise((resolve) => {
        const list = document.querySelector('.rows');
        const shown = () => [...list.querySelectorAll('.cell-title')].map((cell) => cell.textContent).join();
        const [before, startedAt] = [shown(), performance.now()];
        const check = () =>
          shown() === before ? requestAnimationFrame(check) : resolve(performance.now() - startedAt);
        window.acts[source](argument);
        check();
      }),
    [act, argument],
  );

function defineActs() {
  const search = document.getElementById('search');
  window.acts = {
    search(text) {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(search, text);
      search.dispatchEvent(new Event('input', { bubbles: true }));
    },
    move: () =>
      window.skywave.invoke('moveEntries', {
        playlistId: 1,
        ids: [Number(document.querySelectorAll('.row')[2].id.slice(6))],
        beforeId: null,
      }),
    sort: (descending) => window.skywave.invoke('sortEntries', { playlistId: 1, column: 'title', descending }),
  };
}

for (const size of [5000, 50_000]) {
  test(`a playlist of ${size}`, async ({ scope }) => {
    const [server, folder] = [await startIcecast(scope), scope.folder()];
    const clip = fs.readFileSync(await tone(`${folder}/clip.mp3`, { seconds: 0.1 }));
    const names = Array.from(
      { length: size },
      (_, index) => `${index % 500}/Artíst ${index % 977} - Song ${(index * 7919) % size}.mp3`,
    );
    for (let album = 0; album < 500; album++) fs.mkdirSync(`${folder}/${album}`);
    for (const name of names) fs.writeFileSync(`${folder}/${name}`, clip);
    fs.writeFileSync(`${folder}/all.m3u8`, names.join('\n'));

    const { app, page, button, addFiles, addServer, card } = await launch(scope);
    await addFiles([await tone(`${folder}/bed.flac`, { seconds: 400, rate: 8000, channels: 1 })]);
    await addServer(server.source());
    await button('Go live').click();
    const listener = await tuneIn(scope, server.url());
    await sleep(1500);
    await app.evaluate(() => {
      globalThis.delay = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay();
      globalThis.delay.enable();
    });
    await sleep(500);
    const speakers = await card.listenTo('speakers');
    const total = `${(size + 1).toLocaleString('en')} tracks`;
    const shows = (inPage, text) =>
      inPage.waitForFunction((wanted) => document.body.textContent.includes(wanted), text);
    report(
      `${size}: rows shown`,
      await timed(() => addFiles([`${folder}/all.m3u8`]).then(() => shows(page, total))),
      'ms',
    );
    report(
      `${size}: tags read`,
      (await timed(() => expect(page.getByRole('progressbar')).toBeHidden({ timeout: 300_000 }))) / 1000,
      's',
    );

    async function reportHoldUps(during) {
      const longest = await app.evaluate(() => [globalThis.delay.max / 1e6, globalThis.delay.reset()][0]);
      report(`${size}: longest hold-up of the clock ${during}`, longest, 'ms');
      const gap = longestQuietSeconds(speakers.audio(0, heardUpTo), 0.01);
      report(`${size}: longest gap in the monitor ${during}`, gap * 1000, 'ms');
    }
    let heardUpTo = 0;
    await reportHoldUps('in the import');
    await sleep(1000);
    await app.evaluate(() => globalThis.delay.reset());
    heardUpTo = speakers.frames();

    await page.evaluate(defineActs);
    const acts = {
      search: ['song 12', 'artist 9 song', 'song 4', 'artist 77', ''],
      move: [1, 2, 3, 4, 5],
      sort: [true, false, true, false, true],
    };
    for (const [act, inputs] of Object.entries(acts)) {
      const times = [];
      for (const input of inputs) times.push(await sleep(700).then(() => answerTime(page, act, input)));
      report(`${size}: ${act}`, times, 'ms');
    }
    await reportHoldUps('in the edits');
    report(
      `${size}: longest quiet heard`,
      longestQuietSeconds(sounding(await listener.audio()).subarray(8000)) * 1000,
      'ms',
    );
  });
}
