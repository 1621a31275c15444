import fs from 'node:fs';
import { expect } from 'vitest';
import { decodeAudio, ffmpeg, passages, peakOf, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { childrenOf, kill, ROOT, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

const VBR = ['-q:a', '4'];
const bareFrames = (file) =>
  ffmpeg(['-i', file, '-c', 'copy', '-write_xing', '0', '-id3v2_version', '0', '-f', 'mp3', '-']);

function withTrailingTags(file) {
  // It holds what looks like an MP3 frame.
  const item = Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0x44]), Buffer.alloc(600, 'PICTURE')]);
  const footer = Buffer.concat([Buffer.from('APETAGEX')], 32);
  footer.writeUInt32LE(item.length + 32, 12);
  fs.appendFileSync(file, Buffer.concat([item, footer, Buffer.concat([Buffer.from('TAGOld title')], 128)]));
}

test.concurrent('--direct sends matching files bit for bit, without tags, and transcodes the others in their turn', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const files = [
    await tone(`${folder}/1.mp3`, { hertz: 400, args: VBR, tags: { title: 'First' } }),
    await tone(`${folder}/2.mp3`, { hertz: 600, args: ['-b:a', '320k'] }),
    await tone(`${folder}/3.mp3`, { hertz: 800, seconds: 1, rate: 48000, channels: 1 }),
    await tone(`${folder}/4.flac`, { hertz: 1000, seconds: 2, tags: { title: 'Last' } }),
  ];
  const frames = Buffer.concat([await bareFrames(files[0]), await bareFrames(files[1])]);
  withTrailingTags(files[0]);
  const run = skywave(scope, ['stream', folder, '--direct', '--to', server.source(), '--record', `${folder}/.kept`]);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  await listener.ended;
  expect(listener.bytes().includes(frames.subarray(1400))).toBe(true);
  expect(listener.bytes().toString('latin1')).not.toMatch(/ID3|Xing|Info|APETAG|PICTURE|Old title/);
  expect(tonesHeard(await listener.audio(), [400, 600, 800, 1000]).filter(Boolean)).toEqual([400, 600, 800, 1000]);
  expect(listener.titles().at(-1)).toBe('Last');
  const [, kept] = fs.readdirSync(`${folder}/.kept`).sort();
  expect(fs.readFileSync(`${folder}/.kept/${kept}`).subarray(0, frames.length).equals(frames)).toBe(true);
});

test.concurrent('direct mode keeps time through VBR, runs no ffmpeg, and pauses and seeks without noise', async ({
  scope,
}) => {
  const file = await tone(`${scope.folder()}/a.mp3`, { hertz: 'if(lt(t,30),400,800)', seconds: 60, args: VBR });
  const { station, play, stop } = await drivenShow(scope, [file], { isDirect: true });
  await play(20);
  expect(Math.abs(station.elapsedSeconds - station.positionSeconds)).toBeLessThan(0.5);
  expect(childrenOf(process.pid).filter(({ command }) => command.includes(file))).toEqual([]);
  station.transport.setPaused(true);
  await play(1);
  station.transport.setPaused(false);
  await play(1);
  station.transport.seek(40);
  await play(2);
  const audio = sounding(await stop());
  expect(
    passages(audio, [400, 800])
      .filter(({ seconds }) => seconds > 0.5)
      .map(({ hertz }) => hertz),
  ).toEqual([400, 0, 400, 800]);
  expect(peakOf(audio)).toBeLessThan(0.7);
});

test.concurrent.for(firstOf(1, ['mp3', 'opus', 'aac', 'vorbis', 'flac']))(
  'a killed show leaves a playable %s recording, and a cue sheet that Skywave reads',
  async (format, { scope }) => {
    const [music, shows] = [scope.folder(), `${scope.folder()}/shows`];
    await tone(`${music}/1.wav`, { hertz: 400, seconds: 1.5, tags: { artist: 'Ada', title: 'One' } });
    await tone(`${music}/2.wav`, { hertz: 800, seconds: 1.5, tags: { title: 'Two' } });
    await tone(`${music}/3.wav`, { hertz: 800, seconds: 20 });
    const run = skywave(scope, ['stream', music, '--format', format, '--record', shows, '--json']);
    const { file } = await until(() => run.events('recording')[0]);
    const sheet = file.replace(/\w+$/, 'cue');
    await until(() => fs.existsSync(sheet) && fs.readFileSync(sheet, 'utf8').includes('TRACK 03'));
    await kill(run.child);
    expect(file).toMatch(/\/\d{4}-\d\d-\d\d \d\d\.\d\d\.\d\d\.\w+$/);
    const audio = await decodeAudio(file);
    expect(tonesHeard(audio, [400, 800])).toEqual([400, 800]);
    expect(sounding(audio).length / RATE).toBeGreaterThan(2);
    const list = skywave(scope, ['list', sheet, '--json']);
    await list.exited;
    expect(JSON.parse(list.stdout).slice(0, 2)).toMatchObject([
      { artist: 'Ada', title: 'One', durationSeconds: expect.closeTo(1.5, 0) },
      { title: 'Two' },
    ]);
  },
);

test.concurrent('a recording that cannot grow stops with a message, and the show does not', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const command = [
    process.execPath,
    `${ROOT}/dist/skywave.cjs`,
    'stream',
    await tone(`${folder}/a.flac`, { seconds: 4 }),
  ];
  const run = scope.spawn('sh', [
    '-c',
    'ulimit -f 20; exec "$@"',
    'sh',
    ...command,
    '--to',
    server.source(),
    '--record',
    folder,
  ]);
  const listener = await tuneIn(scope, server.url());
  expect(await run.exited).toBe(0);
  expect(run.stderr).toMatch(/recording .* has stopped: the file has reached/);
  await listener.ended;
  expect(sounding(await listener.audio()).length / RATE).toBeGreaterThan(3.9);
});

test.concurrent.for([{ channels: 1 }, { rate: 48000 }])(
  'direct mode plays all of an MP3 that turns to %j part-way',
  async (layout, { scope }) => {
    const folder = scope.folder();
    const parts = await Promise.all(
      [400, 600, 800].map((hertz, at) => tone(`${folder}/${at}.mp3`, { hertz, seconds: 1, ...(at === 1 && layout) })),
    );
    fs.writeFileSync(`${folder}/all.mp3`, Buffer.concat(await Promise.all(parts.map(bareFrames))));
    const again = await tone(`${folder}/2.mp3`, { hertz: 400, seconds: 1 });
    const { station, heard } = await drivenShow(scope, [`${folder}/all.mp3`, again, again], {
      isDirect: true,
      prepare: ({ recorder }) => recorder.setPlan({ folder: `${folder}/kept`, splitsByHour: false }),
    });
    await heard();
    await station.recorder.finish();
    const file = `${folder}/kept/${fs.readdirSync(`${folder}/kept`).find((name) => name.endsWith('.mp3'))}`;
    expect(
      tonesHeard(await decodeAudio(file), [400, 600, 800])
        .filter(Boolean)
        .slice(0, 3),
    ).toEqual([400, 600, 800]);
    expect(fs.readFileSync(file.replace(/mp3$/, 'cue'), 'utf8').match(/ TITLE .*"/g)).toEqual([
      ' TITLE "all"',
      ' TITLE "2"',
      ' TITLE "2"',
    ]);
  },
);
