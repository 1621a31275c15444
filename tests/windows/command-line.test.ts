import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from 'vitest';
import {
  between,
  decodeAudio,
  envelope,
  longestQuietSeconds,
  RATE,
  sounding,
  tone,
  tonesHeard,
} from '../support/audio';
import { tuneIn } from '../support/listener';
import { kill, ROOT, readOrNothing, type Scope, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';
import { files, startOrigin } from '../support/web';

const TOOLS = 'C:\\Program Files\\Tools';
const { WINEPREFIX } = process.env;

/** A drive M: for one test, with the command installed on it as npm would. */
function windows(scope: Scope) {
  const drive = scope.folder();
  fs.symlinkSync(drive, `${WINEPREFIX}/dosdevices/m:`);
  scope.defer(() => fs.unlinkSync(`${WINEPREFIX}/dosdevices/m:`));
  for (const name of [
    ...JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8')).files,
    ...['fluent-ffmpeg', 'async', 'which', 'isexe', 'libsql', '@neon-rs', 'detect-libc'].map(
      (each) => `node_modules/${each}`,
    ),
  ]) {
    if (fs.existsSync(`${ROOT}/${name}`))
      fs.cpSync(`${ROOT}/${name}`, `${drive}/Sky wave/${name}`, { recursive: true });
  }
  fs.cpSync(process.env.WINDOWS_SQLITE, `${drive}/Sky wave/node_modules/@libsql/win32-x64-msvc`, { recursive: true });
  const env = {
    ...process.env,
    WINEDEBUG: '-all',
    LC_ALL: 'C.UTF-8',
    WINEPATH: TOOLS,
    SKYWAVE_HOME: 'M:\\Home',
    FFMPEG_PATH: '',
    TEST_MARK: drive,
  };

  /** Under Wine, Node can write to files and not to pipes. */
  function start(program: string, args: string[]) {
    const [out, log] = ['out', 'log'].map((name) => `${scope.folder()}/${name}`);
    const stdio = ['ignore', fs.openSync(out, 'w'), fs.openSync(log, 'w')];
    const child = spawn('wine', [program, ...args], { cwd: drive, env, stdio });
    scope.defer(() => kill(child));
    const [stdout, stderr] = [out, log].map((file) => () => fs.readFileSync(file, 'utf8'));
    const events = (name) =>
      stdout()
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line))
        .filter(({ event }) => event === name);
    return { child, exited: once(child, 'exit').then(([code]) => code), stdout, stderr, events };
  }
  return {
    drive,
    skywave: (...args) => start(`${TOOLS}\\node.exe`, ['M:\\Sky wave\\dist\\skywave.cjs', ...args]),
    /** Wine's own `tasklist` lists nothing, so they are known by this test's mark in their environment. */
    ffmpegs: () =>
      fs
        .readdirSync('/proc')
        .filter(
          (id) =>
            readOrNothing(`/proc/${id}/cmdline`).includes('ffmpeg.exe') &&
            readOrNothing(`/proc/${id}/environ`).includes(`TEST_MARK=${drive}`),
        ),
  };
}

test('a playlist with drive letters, backslashes and accents is crossfaded to Icecast and recorded', async ({
  scope,
}) => {
  const [server, { drive, skywave, ffmpegs }] = [await startIcecast(scope), windows(scope)];
  await tone(`${drive}/Música/Zoë - Café.flac`, { hertz: 400, seconds: 5 });
  await tone(`${drive}/Música/日本語/100% b.mp3`, { hertz: 800, seconds: 5, tags: { title: 'Ночь' } });
  await tone(`${drive}/Lists/c.wav`, { hertz: 1200, seconds: 5 });
  const lines = ['M:\\Música\\Zoë - Café.flac', '..\\música\\日本語\\100% b.mp3', 'file:///M:/Lists/c.wav'];
  fs.writeFileSync(`${drive}/Lists/Été.m3u8`, lines.join('\r\n'));
  const flags = [
    '--crossfade',
    '2',
    '--normalize',
    '--record',
    'M:\\Émissions',
    '--now-playing',
    'M:\\now.txt',
    '--json',
  ];
  const run = skywave('stream', 'M:\\Lists\\Été.m3u8', '--to', server.source(), ...flags);
  const listener = await tuneIn(scope, server.url());
  await until(() => ffmpegs().length > 0 && readOrNothing(`${drive}/now.txt`) === 'Ночь');
  expect([await run.exited, run.stderr()]).toEqual([0, '']);
  await listener.ended;

  expect(run.events('track').map(({ location }) => location)).toEqual([
    lines[0],
    'M:\\Música\\日本語\\100% b.mp3',
    'M:\\Lists\\c.wav',
  ]);
  expect(listener.titles()).toEqual(['Zoë - Café', 'Ночь', 'c']);
  const [{ file }] = run.events('recording');
  expect(file).toMatch(/^M:\\Émissions\\[\d .-]+mp3$/);
  for (const whole of [await listener.audio(), await decodeAudio(drive + file.slice(2).replaceAll('\\', '/'))]) {
    const audio = sounding(whole);
    expect(tonesHeard(audio, [400, 800, 1200])).toEqual([400, 800, 1200]);
    expect(audio.length / RATE).toBeCloseTo(11, 0);
    expect(longestQuietSeconds(audio, 0.02)).toBeLessThan(0.002);
    for (const hertz of [400, 800])
      expect(Math.min(...envelope(between(audio, 3.7, 4.3), hertz))).toBeGreaterThan(0.04);
  }
  const sheet = skywave('list', file.replace(/mp3$/, 'cue'), '--json');
  await sheet.exited;
  expect(JSON.parse(sheet.stdout()).map(({ title }) => title)).toEqual(['Café', 'Ночь', 'c']);
  expect(fs.readFileSync(`${drive}/Home/loudness.json`, 'utf8')).toContain('Café.flac');
  expect(ffmpegs()).toEqual([]);
});

test('folders and paths are found however Windows spells them', async ({ scope }) => {
  const { drive, skywave } = windows(scope);
  await tone(`${drive}/Música/10 b.mp3`);
  await tone(`${drive}/Música/2 a.mp3`);
  const spellings = [
    'm:\\música\\2 A.MP3',
    'M:/Música/2 a.mp3',
    '\\Música\\2 a.mp3',
    'Música\\2 a.mp3',
    'D:\\Old\\Música\\10 b.mp3',
  ];
  fs.writeFileSync(`${drive}/old.m3u`, Buffer.from([...spellings, 'Q:\\gone.mp3'].join('\r\n'), 'latin1'));
  const run = skywave('list', 'M:\\Música\\', 'old.m3u', 'file:///M:/M%C3%BAsica/2%20a.mp3', '--json');
  expect([await run.exited, run.stderr()]).toEqual([0, '']);
  expect(JSON.parse(run.stdout()).map(({ location, problem }) => problem ?? location.slice(1))).toEqual([
    ...['2 a', '10 b', '2 a', '2 a', '2 a', '2 a', '10 b'].map((name) => `:\\Música\\${name}.mp3`),
    'The file is missing.',
    ':\\Música\\2 a.mp3',
  ]);
});

test.for(['SIGINT', 'SIGKILL'])(
  'a URL goes out in every format, and no ffmpeg outlives %s',
  async (signal, { scope }) => {
    const [server, { drive, skywave, ffmpegs }] = [await startIcecast(scope), windows(scope)];
    await tone(`${drive}/a.flac`, { hertz: 400, seconds: 120, rate: 8000 });
    const formats = ['mp3', 'aac', 'opus', 'vorbis', 'flac'];
    const targets = formats.flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
    const run = skywave('stream', `${(await startOrigin(scope, files(drive))).url}/a.flac`, ...targets);
    for (const format of formats) {
      const listener = await tuneIn(scope, server.url(`/${format}`));
      await listener.hear(1);
      expect(tonesHeard(await listener.audio(), [400, 800]), format).toEqual([400]);
    }
    expect(ffmpegs().length).toBeGreaterThan(formats.length);
    // Wine turns the first into Ctrl-C.
    run.child.kill(signal);
    await run.exited;
    if (signal === 'SIGINT') expect(run.stderr()).toMatch(/Stopped\.\n$/);
    await until(() => ffmpegs().length === 0);
  },
);

test('a show is rendered by ear, and a home is had by one studio at a time', async ({ scope }) => {
  const { drive, skywave } = windows(scope);
  await tone(`${drive}/Música/a.flac`, { hertz: 400, seconds: 4, level: '0.5*gt(t,2)' });
  const render = skywave('render', 'Música', '--segue', 'auto', '-o', 'M:\\Mi show.mp3');
  expect([await render.exited, render.stdout()]).toEqual([0, '0:00 a\n']);
  expect((await decodeAudio(`${drive}/Mi show.mp3`)).length / RATE).toBeCloseTo(2, 0);
  const first = skywave('run');
  await until(() => first.stderr().includes('Off air'));
  const second = skywave('run');
  expect([await second.exited, second.stderr()]).toEqual([1, expect.stringContaining('in use by')]);
});

test('a library is scanned and searched, and follows a file that has moved', async ({ scope }) => {
  const { drive, skywave } = windows(scope);
  await tone(`${drive}/Música/a.mp3`, { tags: { title: 'Café 東京' } });
  async function scanAndFind() {
    const add = skywave('library', 'add', 'M:\\Música');
    expect([await add.exited, add.stderr(), add.stdout()]).toEqual([0, '', 'M:\\Música: 1 track\n']);
    const search = skywave('library', 'search', 'cafe', '--json');
    await search.exited;
    return JSON.parse(search.stdout()).map(({ location }) => location);
  }
  expect(await scanAndFind()).toEqual(['M:\\Música\\a.mp3']);
  fs.mkdirSync(`${drive}/Música/Été`);
  fs.renameSync(`${drive}/Música/a.mp3`, `${drive}/Música/Été/b.mp3`);
  expect(await scanAndFind()).toEqual(['M:\\Música\\Été\\b.mp3']);
});
