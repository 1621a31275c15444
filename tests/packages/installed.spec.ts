import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { pageAt } from '../support/plain-app';
import { childrenOf, ROOT, until } from '../support/scope';
import { startIcecast } from '../support/servers';

const isRoot = process.getuid() === 0;
const asRoot = (...command) => execFileSync(isRoot ? command[0] : 'sudo', command.slice(isRoot ? 1 : 0));
const AS_USER = isRoot ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : [];
const made = (ending) => `${ROOT}/release/${fs.readdirSync(`${ROOT}/release`).find((name) => name.endsWith(ending))}`;

test.beforeAll(() => {
  test.setTimeout(600_000);
  execFileSync(process.execPath, [`${ROOT}/build/dist.mjs`], { stdio: 'inherit' });
});

/** A home for an ordinary user, with nothing in the environment but what a desktop gives. */
function userFor(scope) {
  const home = scope.folder();
  fs.chmodSync(home, 0o777);
  fs.writeFileSync(`${home}/.Xauthority`, fs.readFileSync(process.env.XAUTHORITY), { mode: 0o644 });
  const run = (args, ...variables) => {
    const [program, ...rest] = [
      ...AS_USER,
      'env',
      '-i',
      `HOME=${home}`,
      `TMPDIR=${home}`,
      'PATH=/usr/bin:/bin',
      ...variables,
      ...args,
    ];
    return scope.spawn(program, rest, { cwd: home });
  };
  return { home, run };
}

test('the .deb installs, goes live for an ordinary user from its window and its command, and is removed', async ({
  scope,
}) => {
  expect(spawnSync('dpkg', ['-s', 'skywave']).status, 'Skywave must not be installed already').not.toBe(0);
  expect(execFileSync('dpkg-deb', ['-f', made('.deb'), 'Depends'], { encoding: 'utf8' })).toMatch(/\bffmpeg\b/);
  asRoot('dpkg', '-i', made('.deb'));
  scope.defer(() => {
    asRoot('dpkg', '--purge', 'skywave');
    expect(['/opt/Skywave', '/usr/bin/skywave'].filter(fs.existsSync)).toEqual([]);
  });
  const [server, { home, run }] = [await startIcecast(scope), userFor(scope)];
  const song = await tone(`${home}/a.flac`, { hertz: 400, seconds: 60 });
  async function expectOnAir(mount) {
    const listener = await tuneIn(scope, server.url(mount));
    await listener.hear(1.5);
    expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
  }

  const app = run(['/usr/bin/skywave', '--remote-debugging-port=0', song], `DISPLAY=${process.env.DISPLAY}`);
  const address = await until(() => /ws:\S+/.exec(app.stderr)?.[0]);
  const page = await pageAt(address);
  await page.getByRole('listbox', { name: 'Tracks' }).waitFor();
  await page.getByRole('button', { name: 'Add server' }).click();
  await page.getByLabel('Host').fill(server.source('/window'));
  await page.getByLabel('Host').press('Enter');
  await page.getByRole('button', { name: 'Go live' }).click();
  await expectOnAir('/window');
  expect(childrenOf(app.child.pid).find(({ command }) => command.includes('libmp3lame')).command).toMatch(
    /^\/usr\/bin\/ffmpeg /,
  );
  await page.getByRole('button', { name: 'Library' }).click();
  await tone(`${home}/Music/Found.mp3`);
  await page.evaluate((folder) => window.skywave.invoke('addMusicFolders', { folders: [folder] }), `${home}/Music`);
  await expect(page.getByRole('listbox', { name: 'Library tracks' })).toContainText('Found');
  const search = run(['/usr/bin/skywave', 'library', 'search', 'fou']);
  expect([await search.exited, search.stdout]).toEqual([0, expect.stringContaining('Found')]);
  app.child.kill();
  expect(await app.exited).toBe(0);

  const formats = ['mp3', 'aac', 'opus', 'vorbis', 'flac'];
  const targets = formats.flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
  const command = run(['/usr/bin/skywave', 'stream', 'a.flac', '--normalize', ...targets]);
  for (const format of formats) await expectOnAir(`/${format}`);
  command.child.kill('SIGINT');
  expect([await command.exited, command.stderr]).toEqual([0, expect.stringMatching(/^On air.*Stopped\.\n$/s)]);
  expect(await run(['/usr/bin/skywave', 'stream', '--bogus']).exited).toBe(2);
});

test('the tar.gz runs where it is unpacked, has its licences and fuses, and nothing stray', async ({ scope }) => {
  const { home, run } = userFor(scope);
  execFileSync('tar', ['-xzf', made('.tar.gz'), '-C', home, '--strip-components=1']);
  await tone(`${home}/a.mp3`);
  const list = run([`${home}/skywave`, 'list', 'a.mp3', '--json']);
  expect([await list.exited, JSON.parse(list.stdout)]).toMatchObject([0, [{ title: 'a' }]]);
  await tone(`${home}/b.mp3`, { seconds: 5, level: '0.5*gt(t,3)' });
  const render = run([`${home}/skywave`, 'render', 'b.mp3', '--segue', 'auto', '-o', 'show.mp3', '--json']);
  expect([await render.exited, Math.round(JSON.parse(render.stdout).seconds)]).toEqual([0, 2]);
  expect(fs.readFileSync(`${home}/resources/THIRD-PARTY-NOTICES.txt`, 'utf8')).toMatch(/ffmpeg.*react \d.*zod \d/s);
  const asNode = run([`${home}/skywave-app`, '--no-sandbox', '-p', '6*7'], 'ELECTRON_RUN_AS_NODE=1');
  await asNode.exited;
  expect(asNode.stdout).not.toContain('42');
  const packed = require('@electron/asar').listPackage(`${home}/resources/app.asar`);
  expect(
    packed.filter(
      (name) =>
        !/^\/(dist|node_modules|package\.json)/.test(name) || /(\.map|\.ts|~)$|coverage|ffmpeg-installer/.test(name),
    ),
  ).toEqual([]);
});
