import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { between, peakOf, RATE, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { releasedHome } from '../support/released';
import { childrenOf, isRunning, kill, readOrNothing, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { KEYRING, openedStudio } from '../support/studio';
import { test } from '../support/test';

const TONES = [300, 400, 600, 800, 2000];
const song = (scope, hertz, seconds = 90) =>
  tone(`${scope.folder()}/song.flac`, { hertz, seconds, rate: 8000, tags: { artist: 'Ann', title: 'Song' } });
const run = (scope, home, args = ['--live'], env = {}) =>
  skywave(scope, ['run', ...args], { SKYWAVE_HOME: home, ...env });

/** A home that was set up and then closed, as a DJ leaves it. */
async function station(scope, { hertz = 400, seconds = 90, vault, preferences = {}, prepare = (_opened) => {} } = {}) {
  const [server, opened] = [await startIcecast(scope), await openedStudio(scope, { vault })];
  await opened.add([await song(scope, hertz, seconds)]);
  await opened.addServer(server);
  await opened.send('setPreferences', preferences);
  await prepare(opened, server);
  await opened.studio.close();
  return { server, home: opened.home };
}

async function firstHeard(scope, url) {
  const listener = await tuneIn(scope, url);
  await listener.hear(1.5);
  listener.leave();
  return tonesHeard(await listener.audio(), TONES).find(Boolean);
}

test.concurrent('--live broadcasts what is stored, keeps the history, and stops cleanly', async ({ scope, expect }) => {
  const { server, home } = await station(scope, { preferences: { titleTemplate: '{title} by {artist}' } });
  const studio = run(scope, home, ['--live', '--json']);
  const listener = await tuneIn(scope, server.url());
  await expect.poll(listener.titles).toEqual(['Song by Ann']);
  await listener.hear(1);
  const children = childrenOf(studio.child.pid);
  studio.child.kill('SIGTERM');
  expect(await studio.exited).toBe(0);
  await listener.ended;
  const audio = await listener.audio();
  expect(tonesHeard(audio, TONES).filter(Boolean)).toEqual([400]);
  expect(peakOf(between(audio, audio.length / RATE - 0.1))).toBeLessThan(0.01);
  expect(children.filter(({ pid }) => isRunning(pid))).toEqual([]);
  expect([studio.events('track'), studio.events('end')]).toMatchObject([[{ title: 'Song' }], [{ reason: 'stopped' }]]);
  expect(fs.readdirSync(`${home}/lock`)).toEqual([]);
  const later = await openedStudio(scope, { home });
  await later.send('readHistory', { from: 0, to: Date.now() });
  expect([later.answers.history.latest, later.studio.offer]).toMatchObject([[{ artist: 'Ann', title: 'Song' }], null]);
});

test.concurrent.for(firstOf(1, ['SIGKILL', 'SIGTERM']))(
  'after a %s, --live picks up where it was @long',
  async (signal, { scope }) => {
    const { server, home } = await station(scope, { hertz: '400*(1+gt(t,2))' });
    const first = run(scope, home);
    await until(() => JSON.parse(readOrNothing(`${home}/show.json`) || '{}').show?.positionSeconds > 2.2);
    first.child.kill(signal);
    await first.exited;
    await until(async () => !(await server.status()));
    run(scope, home);
    expect(await firstHeard(scope, server.url())).toBe(800);
  },
);

test.concurrent('a crash while the fallback plays does not hand it the station @long', async ({ scope }) => {
  const drive = `${scope.folder()}/drive`;
  const { server, home } = await station(scope, {
    hertz: 2000,
    async prepare({ send, add, answers }) {
      await send('createPlaylist', { name: 'Main' });
      await add([await tone(`${drive}/a.flac`, { hertz: 400 })], answers.reveal.playlistId);
      await send('usePlaylist', answers.reveal);
      await send('setOrder', { loop: true });
      await send('setPreferences', { fallbackPlaylistId: 1 });
    },
  });
  fs.renameSync(drive, `${drive}-away`);
  const first = run(scope, home);
  expect(await firstHeard(scope, server.url())).toBe(2000);
  await until(() => readOrNothing(`${home}/show.json`).includes('coveredPlaylistId'));
  await kill(first.child);
  fs.renameSync(`${drive}-away`, drive);
  await until(async () => !(await server.status()));
  run(scope, home);
  expect(await firstHeard(scope, server.url())).toBe(400);
});

test.concurrent('the timer starts a show, which a crash does not end @long', async ({ scope }) => {
  const { server, home } = await station(scope);
  const stored = JSON.parse(readOrNothing(`${home}/settings.json`));
  Object.assign(stored.preferences, { startsAt: Date.now() + 1500, stopsAt: Date.now() + 3_600_000 });
  fs.writeFileSync(`${home}/settings.json`, JSON.stringify(stored));
  const first = run(scope, home, []);
  expect(await firstHeard(scope, server.url())).toBe(400);
  await until(() => readOrNothing(`${home}/show.json`).includes('entryId'));
  await kill(first.child);
  await until(async () => !(await server.status()));
  run(scope, home, []);
  expect(await firstHeard(scope, server.url())).toBe(400);
});

test.concurrent('a password in the keyring is asked for, taken from the environment or a file, and never kept', async ({
  scope,
}) => {
  const other = await startIcecast(scope, { password: 'zwölf = x' });
  const { server, home } = await station(scope, { vault: KEYRING, prepare: ({ addServer }) => addServer(other) });
  const bare = run(scope, home);
  expect(await bare.exited).toBe(1);
  expect(bare.stderr).toMatch(/127.0.0.1:\d+\/live is in your system’s keyring.*SKYWAVE_PASSWORD.*--password-file/);

  const file = `${scope.folder()}/passwords`;
  fs.writeFileSync(file, iconv.encode(`127.0.0.1:${other.port}/live = zwölf = x\r\n`, 'utf16le', { addBOM: true }));
  const given = run(scope, home, ['--live', '--password-file', file], { SKYWAVE_PASSWORD: server.password });
  expect(await Promise.all([server, other].map(({ url }) => firstHeard(scope, url())))).toEqual([400, 400]);
  given.child.kill('SIGINT');
  expect(await given.exited).toBe(0);
  const written = [
    given.stderr,
    ...['settings.json', 'logs/skywave.log'].map((name) => fs.readFileSync(`${home}/${name}`)),
  ];
  expect(written.join()).not.toMatch(/hackme|zwölf/);
  expect(readOrNothing(`${home}/settings.json`)).toContain('c2VhbGVk');
});

test.concurrent.for([
  ['a wrong password', { vault: KEYRING }, { SKYWAVE_PASSWORD: 'wrong' }, /refused the password/],
  ['a missing password file', {}, { SKYWAVE_PASSWORD_FILE: '/no/such' }, /password file could not be read \(ENOENT\)/],
  ['an endless password file', {}, { SKYWAVE_PASSWORD_FILE: '/dev/zero' }, /password file is over 64 KB/],
  [
    'no ticked server',
    { prepare: ({ send, studio }) => send('enableServer', { id: studio.settings.servers[0].id, enabled: false }) },
    {},
    /No server is ticked/,
  ],
  ['no music', { prepare: ({ send }) => send('undo') }, {}, /The playlist is empty/],
])('with %s, --live fails and says so', async ([, setUp, env, message], { scope }) => {
  const studio = run(scope, (await station(scope, setUp)).home, ['--live'], env);
  expect([await studio.exited, studio.stderr]).toEqual([1, expect.stringMatching(message)]);
});

test.concurrent('a second studio says who has the home, even one that is stopped; a crash leaves it free', async ({
  scope,
}) => {
  const home = scope.folder();
  const first = run(scope, home, []);
  await until(() => first.stderr.includes('Off air'));
  first.child.kill('SIGSTOP');
  const second = run(scope, home, []);
  expect(await second.exited).toBe(1);
  expect(second.stderr).toContain(`in use by “skywave run” (process ${first.child.pid} on`);
  await kill(first.child);
  const third = run(scope, home, []);
  await until(() => third.stderr.includes('Off air'));
  expect(fs.readdirSync(`${home}/lock`)).toHaveLength(2);
});

test.concurrent('what release 0.1.0 stored goes on air where it was, and is all kept', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { home, before, stored, kept, plays, playsNow } = await releasedHome(scope, server.port);
  const studio = run(scope, home);
  expect(await firstHeard(scope, server.url('/main'))).toBe(600);
  const listener = await tuneIn(scope, server.url('/main'));
  await until(() => listener.titles().includes('Второй by Añn'));
  expect(await server.status()).toMatchObject({ listenurl: expect.stringMatching(/main$/) });
  await until(() => readOrNothing(`${home}/corrections.json`).includes('"unread":[]'));
  studio.child.kill('SIGTERM');
  expect(await studio.exited).toBe(0);
  expect(stored()).toMatchObject({ ...kept, 'window.json': before['window.json'] });
  expect(stored()['loudness.json'].files).toEqual(expect.arrayContaining(before['loudness.json'].files));
  expect(playsNow()).toEqual(plays);
});
