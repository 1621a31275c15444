import fs from 'node:fs';
import { NO_FILTER } from '../../shared/library';
import { tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { remoteRun } from '../support/remote';
import { startIcecast } from '../support/servers';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

async function station(scope, more = {}, seconds = 3) {
  const [folder, SKYWAVE_HOME] = [scope.folder(), scope.folder()];
  const song = (name, hertz, artist?) =>
    tone(`${folder}/${name}.flac`, { hertz, seconds, rate: 8000, tags: artist ? { artist } : {} });
  for (let index = 0; index < 8; index++) await song(`hits/${index}`, 400, `Artist ${index}`);
  await Promise.all([song('idents/id', 1200), song('news', 1600)]);
  const schedule = {
    ...{ version: 1, timeZone: 'Europe/London', categories: { hits: ['hits'], idents: ['idents'] } },
    ...{ clocks: { day: ['idents', 'hits', 'hits'] }, otherwise: 'day', ...more },
  };
  const file = `${folder}/week.json`;
  const write = (change = {}) => fs.writeFileSync(file, JSON.stringify({ ...schedule, ...change }, null, 2));
  write();
  const command = (...args) => skywave(scope, args, { SKYWAVE_HOME });
  async function plan(...args) {
    const run = command('plan', file, '--json', ...args);
    return Object.assign(run, { status: await run.exited, items: run.stdout && JSON.parse(run.stdout) });
  }
  return { folder, file, write, command, plan, home: SKYWAVE_HOME };
}

test.concurrent('plan gives wall times with their offsets, and names what is wrong', async ({ scope, expect }) => {
  const events = [
    { at: '*:00', play: 'news.flac', start: 'exact' },
    { at: '*:01', play: 'gone.mp3' },
  ];
  const { plan, folder, write } = await station(scope, { events });
  const { items, stderr, status } = await plan('--from', '2027-03-28T00:59:50', '--hours', '0.02');
  expect([status, items[0]]).toEqual([
    0,
    {
      startsAt: '2027-03-28T00:59:50+00:00',
      location: `${folder}/idents/id.flac`,
      title: 'id',
      artist: null,
      durationSeconds: 3,
    },
  ]);
  expect(items.filter(({ title }) => title === 'news').map(({ startsAt }) => startsAt)).toEqual([
    '2027-03-28T02:00:00+01:00',
  ]);
  expect(stderr).toMatch(/gone.mp3: The file is missing.*Rules relaxed/s);
  expect((await plan('--from', 'teatime')).status).toBe(2);
  write({ otherwise: 'nite' });
  expect(await plan()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^week.json: Line \d+, column \d+, at otherwise: .*“nite”/),
  });
});

test.concurrent('plan draws on the app’s playlists and smart playlists @long', async ({ scope, expect }) => {
  const { plan, folder, home } = await station(scope, {
    categories: { hits: [{ smart: 'Three' }], idents: [{ playlist: 'Playlist' }] },
  });
  const { studio, send, add } = await openedStudio(scope, { home });
  await add([`${folder}/news.flac`]);
  await send('addMusicFolders', { folders: [`${folder}/hits`] });
  await send('rescanLibrary');
  await send('saveSmartList', { name: 'Three', filter: { ...NO_FILTER, text: '3' } });
  await studio.close();
  expect((await plan('--hours', '0.002')).items.map(({ title }) => title)).toEqual(['news', '3', '3']);
});

test.concurrent('stream plays what plan said, outlives a mistake, takes a change, and remembers over a restart', async ({
  scope,
  expect,
}) => {
  const [server, { file, write, command, plan }] = [await startIcecast(scope), await station(scope)];
  const planned = (await plan('--hours', '0.01')).items.map(({ title }) => title);
  const stream = () => command('stream', '--schedule', file, '--to', server.source(), '--json');
  const titlesOf = (run) => run.events('track').map(({ title }) => title);
  const first = stream();
  const listener = await tuneIn(scope, server.url());
  write({ timeZone: 'Mars' });
  await expect.poll(() => first.stderr).toMatch(/at timeZone: .* The last good schedule runs on/);
  await expect.poll(() => titlesOf(first).length).toBeGreaterThan(2);
  const before = titlesOf(first);
  expect(before).toEqual(planned.slice(0, before.length));
  write({ otherwise: { play: 'news.flac' } });
  await expect.poll(listener.titles).toContain('news');
  await expect.poll(async () => tonesHeard(await listener.audio(), [400, 1200, 1600]).at(-1)).toBe(1600);
  first.child.kill('SIGTERM');
  expect(await first.exited).toBe(0);

  write({ clocks: { day: ['hits'] } });
  const second = stream();
  await expect.poll(() => titlesOf(second)[0]).toMatch(/\d/);
  expect(titlesOf(first)).not.toContain(titlesOf(second)[0]);
});

test.concurrent('a relay is covered while it is down, and the station goes off and on air by the schedule @long', async ({
  scope,
  expect,
}) => {
  const [server, { file, write, command, folder }] = [
    await startIcecast(scope),
    await station(scope, { otherwise: { off: true } }),
  ];
  const other = () => command('stream', `${folder}/news.flac`, '--loop', '--to', server.source('/other'));
  const [run, source] = [command('stream', '--schedule', file, '--to', server.source(), '--json'), other()];
  const playing = () => run.events('track').at(-1)?.location;
  await expect.poll(() => run.stdout).toContain('Off air until');
  await tuneIn(scope, server.url('/other'));
  write({ otherwise: { relay: server.url('/other') } });
  await expect.poll(playing).toBe(server.url('/other'));
  source.child.kill('SIGKILL');
  await expect.poll(playing).toMatch(/flac$/);
  other();
  await expect.poll(playing, { timeout: 60_000 }).toBe(server.url('/other'));
  write();
  await expect.poll(() => run.events('end')).toHaveLength(1);
  run.child.kill('SIGTERM');
  expect(await run.exited).toBe(0);
});

test.concurrent('run keeps its schedule and goes on air by it, and a remote caller keeps to the music folder', async ({
  scope,
  expect,
}) => {
  const [server, { file, folder, home }] = [await startIcecast(scope), await station(scope)];
  const setUp = await openedStudio(scope, { home });
  await setUp.addServer(server);
  await setUp.studio.close();
  const first = await remoteRun(scope, { home, music: folder, args: ['--schedule', file] });
  await expect.poll(async () => (await first.state()).nowPlaying?.artist).toMatch(/Artist/);
  const { schedule } = await first.must('readSchedule');
  const outside = await tone(`${scope.folder()}/private.flac`);
  fs.writeFileSync(`${folder}/list.m3u`, outside);
  for (const play of [outside, 'list.m3u'])
    expect(
      (await first.post('setSchedule', { schedule: { ...schedule, events: [{ at: '*:00', play }] } })).status,
    ).toBe(403);
  await first.must('setSchedule', {
    schedule: { ...schedule, otherwise: { play: 'news.flac' }, week: [{ from: '00:00', to: '24:00', record: true }] },
  });
  await expect.poll(async () => (await first.state()).recording).toMatch(/mp3$/);
  first.run.child.kill('SIGTERM');
  await first.run.exited;
  const second = await remoteRun(scope, { home, music: folder });
  await expect
    .poll(second.state)
    .toMatchObject({ phase: 'live', nowPlaying: { title: 'news' }, recording: expect.any(String) });
});
