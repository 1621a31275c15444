import fs from 'node:fs';
import { expect } from '@playwright/test';
import { DAY_MINUTES, timeOf } from '../../shared/schedule';
import { SERVER_DEFAULTS } from '../../shared/server';
import { desktopOf, test } from '../support/app';
import { tone } from '../support/audio';
import { skywave } from '../support/cli';
import { writeCollection } from '../support/collection';
import { memoryOf } from '../support/figures';
import { startPlainly } from '../support/plain-app';
import { startRelay } from '../support/relay';
import { client } from '../support/remote';
import { childrenOf, freePort, kill, readOrNothing, until } from '../support/scope';
import { accepts, startIcecast } from '../support/servers';
import { kindOf, pssMiB, treeOf } from '../support/usage';
import { faultsFor, listenForever, MINUTES, SEED, seeded, soak } from './soaking';

/** In each ten minutes: the news at the first, another station from the third, and the line input from the seventh. */
function scheduleOf(music: string, relay: string) {
  const rounds = Array.from({ length: DAY_MINUTES / 10 }, (_, round) => round * 10);
  const slot = (from, fill) => ({ from: timeOf(from), to: timeOf(from + 2), ...fill });
  return {
    ...{ version: 1, timeZone: 'UTC', rules: { artistMinutes: 2, trackMinutes: 5, exempt: ['idents'] } },
    categories: { songs: [`${music}/songs`], drive: [`${music}/drive`], idents: [`${music}/idents`] },
    clocks: { all: ['idents', 'songs', 'drive', 'songs'] },
    week: rounds.flatMap((start) => [slot(start + 2, { relay }), slot(start + 6, { live: 'line' })]),
    events: [0, 1, 2, 3, 4, 5].map((tens) => ({ at: `*:${tens}0`, play: `${music}/news.mp3` })),
  };
}

async function writeMusic(music: string, random: () => number) {
  for (let index = 0; index < 40; index++)
    await tone(
      `${music}/${index % 3 ? 'songs' : 'drive'}/${index}.${['mp3', 'flac', 'ogg', 'm4a', 'opus'][index % 5]}`,
      {
        ...{ hertz: 200 + index * 37, seconds: 12 + random() * 30, level: 0.1 + random() * 0.6, rate: 48_000 },
        tags: { artist: `Artist ${index % 13}`, title: `Song ${index}` },
      },
    );
  for (const name of ['idents/ident.flac', 'news.mp3', 'other.flac']) await tone(`${music}/${name}`, { seconds: 5 });
  await writeCollection(`${music}/more`, 5000);
}

/** Without Chromium's graphics caches, whose 15 files it opens once, after the page's first crash. */
function countOpenFiles(pid: number) {
  return fs.readdirSync(`/proc/${pid}/fd`).filter((descriptor) => {
    try {
      return !/(GPU|Graphite)Cache\//.test(fs.readlinkSync(`/proc/${pid}/fd/${descriptor}`));
    } catch {
      // It has just been closed.
      return false;
    }
  }).length;
}

test(`the whole studio, in ${MINUTES} minutes of faults, seed ${SEED}`, async ({ scope }) => {
  test.setTimeout((MINUTES + 8) * 60_000);
  const [random, music, home, port] = [seeded(SEED), scope.folder(), scope.folder(), await freePort()];
  const [server, { card }] = [await startIcecast(scope, { burst: 65_535 }), await desktopOf(scope)];
  const relay = await startRelay(scope, server.port);
  await writeMusic(music, random);
  await card.feed('linein', { seconds: (MINUTES + 8) * 60, channels: 1 });
  const startOther = () => skywave(scope, ['stream', `${music}/other.flac`, '--loop', '--to', server.source('/other')]);
  let other = startOther();

  const { run, page } = await startPlainly(scope, home);
  const invoke = async (name, payload?) =>
    expect(await page.evaluate(([name, payload]) => window.skywave.invoke(name, payload), [name, payload])).toEqual({
      problem: null,
    });
  await page.evaluate(() =>
    window.skywave.listen(
      (json) => json.startsWith('{"name":"token"') && Object.assign(window, JSON.parse(json).payload),
    ),
  );
  await page.getByLabel('Monitor output').focus();
  await page.getByLabel('Monitor output').selectOption('headphones');
  await invoke('setPreferences', { lineDevice: 'linein' });
  await invoke('saveServer', {
    id: null,
    server: { ...SERVER_DEFAULTS, host: '127.0.0.1', port: relay.port },
    password: server.password,
  });
  await invoke('addMusicFolders', { folders: [music] });
  await invoke('setRemote', { isOn: true, port });
  await invoke('createToken', { name: 'Phone', role: 'view' });
  await invoke('setSchedule', { schedule: scheduleOf(music, server.url('/other')) });
  await invoke('setScheduleOn', { isOn: true });
  await invoke('goLive');
  const api = client(`http://127.0.0.1:${port}/`, await page.evaluate(() => window.secret));
  // A debugger would keep what it is told of.
  void page.context().browser().close();
  await until(() => accepts(port));
  const [heard, phone, { pid }] = [listenForever(scope, server.url()), await api.listen('?detail=full'), run.child];

  const { faults, briefly } = faultsFor(pid, relay, random);
  const unplugged = (name) =>
    briefly(
      () => card.unplug(name),
      () => card.plug(name),
    );
  const crashPage = () => treeOf(pid).some((each) => kindOf(each) === 'page' && process.kill(each, 'SIGKILL'));
  Object.assign(faults, {
    'drive away': briefly(
      () => fs.renameSync(`${music}/drive`, `${music}/.drive`),
      () => fs.renameSync(`${music}/.drive`, `${music}/drive`),
    ),
    'other station down': briefly(
      () => kill(other.child),
      () => (other = startOther()),
    ),
    'input unplugged': unplugged('linein'),
    'headphones unplugged': unplugged('headphones'),
    // Seldom, or its memory would never have the time to grow.
    'window crashed': () => random() < 0.05 && crashPage(),
  });
  const { counts, trends, growth } = await soak(faults, random, async () => {
    [relay.deliveries.length, phone.text] = [0, ''];
    expect((await api.get('healthz')).status).toBe(200);
    return {
      'memory, MiB': pssMiB(pid),
      'main process, MB': memoryOf(pid),
      'open files': countOpenFiles(pid),
      'child processes': childrenOf(pid).length,
    };
  });

  const { shows } = (await api.must('readShows', { from: 0, to: Date.now() })).shows;
  const { plays, incidents } = (await api.must('readShow', { startedAt: shows[0].startedAt })).show.report;
  const newsLateMs = plays
    .filter(({ title }) => title === 'news')
    .map(({ startedAt }) => ((startedAt + 300_000) % 600_000) - 300_000);
  const gaps = incidents.filter(({ kind }) => kind === 'gap');
  console.log({ tracks: plays.length, faults: counts, newsLateMs, gaps, listener: heard, 'by thirds': trends });
  expect(readOrNothing(`${home}/logs/skywave.log`)).not.toContain('Something went wrong');
  expect([shows.length, phone.isOpen, newsLateMs.length >= Math.floor(MINUTES / 10)]).toEqual([1, true, true]);
  expect(heard.longestSilence).toBeLessThan(1);
  expect(heard.drops).toBeLessThanOrEqual(counts['link cut'] ?? 0);
  expect(growth('memory, MiB')).toBeLessThan(25);
  expect(growth('open files')).toBeLessThan(8);
  expect(growth('child processes')).toBeLessThan(2);
});
