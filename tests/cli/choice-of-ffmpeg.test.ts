import fs from 'node:fs';
import { expect } from 'vitest';
import { installedCopies, searchPath } from '../../main/ffmpeg/search-path';
import { tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { childrenOf, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

const [REAL] = installedCopies('ffmpeg');

/** A folder with an ffmpeg that is the real one, but describes itself as edited, and notes what it is asked to do. */
function ffmpegThat(scope, edit) {
  const folder = scope.folder();
  const script = `#!/bin/sh
    echo "$@" >> ${folder}/calls
    [ "$1" = -encoders ] || exec ${REAL} "$@"
    ${REAL} -version | /usr/bin/head -1 | /bin/sed '${edit}' >&2
    ${REAL} -hide_banner -encoders | /bin/sed '${edit}'`;
  fs.writeFileSync(`${folder}/ffmpeg`, script, { mode: 0o755 });
  return { folder, calls: () => fs.readFileSync(`${folder}/calls`, 'utf8') };
}

const onlyIn = (...folders) => ({ PATH: folders.join(':'), HOMEBREW_PREFIX: folders[0], FFMPEG_PATH: '' });
const song = (scope) => tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 120, rate: 8000 });

test.concurrent.for([
  ['mp3', 'libmp3lame'],
  ['aac', 'aac'],
  ['opus', 'libopus'],
  ['vorbis', 'libvorbis'],
  ['flac', 'flac'],
])(
  'a chosen ffmpeg that cannot make %s is named with its lack, and no server is called',
  async ([format, encoder], { scope }) => {
    const [server, { folder }] = [await startIcecast(scope), ffmpegThat(scope, `/ ${encoder} /d`)];
    const args = ['stream', await song(scope), '--to', `${server.source()}?format=${format}`, '--json'];
    const run = skywave(scope, args, { FFMPEG_PATH: `${folder}/ffmpeg` });
    expect(await run.exited).toBe(1);
    expect(run.stderr).toContain(`FFMPEG_PATH names ${folder}/ffmpeg, but it lacks the ${encoder} encoder`);
    expect(run.events('destination')).toEqual([]);
  },
);

test.concurrent('each format takes the first ffmpeg that is recent enough and can make it @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const [old, partial, full] = ['s/version [^ ]*/version 3.4/', '/ libvorbis /d', ''].map((edit) =>
    ffmpegThat(scope, edit),
  );
  const targets = ['mp3', 'vorbis'].flatMap((format) => ['--to', `${server.source(`/${format}`)}?format=${format}`]);
  const run = skywave(
    scope,
    ['stream', await song(scope), ...targets],
    onlyIn(old.folder, partial.folder, full.folder),
  );
  for (const mount of ['/mp3', '/vorbis']) {
    const listener = await tuneIn(scope, server.url(mount));
    await listener.hear(0.6);
    expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
  }
  expect([old, partial, full].map(({ calls }) => calls().match(/lib\w+/g))).toEqual([
    null,
    ['libmp3lame'],
    ['libvorbis'],
  ]);
  expect(run.stderr).not.toContain('2018');
});

test.concurrent('with none installed, the build that npm brought plays, and the one from 2018 says so', async ({
  scope,
}) => {
  const run = skywave(scope, ['stream', await song(scope)], onlyIn(scope.folder()));
  const listener = await tuneIn(scope, await until(() => run.lines()[0]));
  await listener.hear(0.5);
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
  const { command } = childrenOf(run.child.pid).find((child) => child.command.includes('libmp3lame'));
  expect(command).toContain('node_modules');
  expect(run.stderr.includes('a build from 2018 is in use')).toBe(command.includes('@ffmpeg-installer'));
});

test('a Mac is searched in both of Homebrew’s homes, after the path', () => {
  expect(searchPath({ PATH: '/usr/bin:/bin' }, 'darwin')).toEqual([
    '/usr/bin',
    '/bin',
    '/opt/homebrew/bin',
    '/usr/local/bin',
  ]);
});
