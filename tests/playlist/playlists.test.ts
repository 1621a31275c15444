import fs from 'node:fs';
import { expect } from 'vitest';
import * as z from 'zod';
import { VersionedFile } from '../../main/storage/versioned-file';
import { Editing } from '../../main/studio/editing';
import {
  between,
  component,
  ffmpeg,
  longestQuietSeconds,
  passages,
  RATE,
  sounding,
  tone,
  tonesHeard,
} from '../support/audio';
import { skywave } from '../support/cli';
import { drivenShow } from '../support/driven';
import { tuneIn } from '../support/listener';
import { kill, sleep, until } from '../support/scope';
import { script } from '../support/script';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';
import { files, startOrigin } from '../support/web';

test.for(['flac', 'mp3'])(
  'the tracks of a cue sheet on a %s play as one tone, each under its title',
  async (ending, { scope }) => {
    const folder = scope.folder();
    await tone(`${folder}/mix.${ending}`, { hertz: 200, seconds: 6, tags: { title: 'Whole' } });
    const tracks = ['00:00', '01:62', '04:11'].map(
      (start, index) => `TRACK 0${index + 1} AUDIO\nTITLE "Part ${index + 1}"\nINDEX 01 00:${start}`,
    );
    fs.writeFileSync(`${folder}/mix.cue`, ['PERFORMER Ann', 'FILE "mix.wav" WAVE', ...tracks].join('\r\n'));
    const { listener, heard: whole } = await drivenShow(scope, [`${folder}/mix.cue`]);
    const heard = sounding(await whole());
    expect(heard.length / RATE).toBeCloseTo(6, 1);
    expect(longestQuietSeconds(heard)).toBeLessThan(0.001);
    expect(component(between(heard, 5, 5.5), 200).phase).toBeCloseTo(component(between(heard, 1, 1.5), 200).phase, 2);
    expect(listener.titles()).toEqual(['Ann - Part 1', 'Ann - Part 2', 'Ann - Part 3']);
  },
);

test('list opens no URL that a playlist names, and a saved HLS playlist plays as one stream @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const origin = await startOrigin(scope, files(folder));
  await ffmpeg([
    '-i',
    await tone(`${folder}/a.wav`, { hertz: 600, seconds: 3 }),
    '-hls_time',
    '1',
    '-hls_base_url',
    `${origin.url}/`,
    `${folder}/show.m3u8`,
  ]);
  fs.writeFileSync(`${folder}/l.m3u`, `#EXTINF:-1,Far FM\n${origin.url}/live\nshow.m3u8`);
  const listing = skywave(scope, ['list', `${folder}/l.m3u`, '--json']);
  await listing.exited;
  expect(JSON.parse(listing.stdout)).toMatchObject([
    { location: `${origin.url}/live`, title: 'Far FM' },
    { location: `${folder}/show.m3u8` },
  ]);
  expect(origin.requests).toEqual([]);

  skywave(scope, ['stream', `${folder}/show.m3u8`, '--to', server.source()]);
  const listener = await tuneIn(scope, server.url());
  await listener.ended;
  expect(tonesHeard(await listener.audio(), [600])).toEqual([600]);
});

test('edits on air leave the playing track alone, and the last word on what is next holds', async ({ scope }) => {
  const folder = scope.folder();
  const tones = [200, 400, 600, 800];
  const { station, ids, listener, play, heard } = await drivenShow(
    scope,
    await Promise.all(tones.map((hertz) => tone(`${folder}/${hertz}.wav`, { hertz, seconds: hertz === 200 ? 4 : 1 }))),
  );
  const { editor } = new Editing(station);
  await play(0.5);
  await editor.sort(1, 'title', true);
  editor.history.undo();
  editor.setCustomTitle(ids[0], 'Tonight’s guest');
  await play(1.5);
  editor.remove(1, [ids[0]]);
  editor.setStopAfter(ids[1], true);
  await play(1.7);
  editor.playNext(1, [ids[3]], ids[0]);

  const audio = await heard();
  expect(tonesHeard(audio, tones)).toEqual([200, 800, 400]);
  expect(passages(audio, tones).find(({ hertz }) => hertz === 200).seconds).toBeCloseTo(4, 0);
  expect(listener.titles()).toContain('Tonight’s guest');
  expect(station.order.peek(1)[0].entry.id).toBe(ids[2]);
});

test('a kill at any moment of saving leaves the old state or the new, whole', async ({ scope }) => {
  const folder = scope.folder();
  const contents = `import { VersionedFile } from './main/storage/versioned-file';
    const file = new VersionedFile(process.argv[2], { version: 1 }, console.error);
    (async () => { for (let turn = 1; ; turn++) {
      file.save(() => ({ rows: Array(200000).fill(turn) }));
      await file.flush();
      console.log(turn);
    } })();`;
  const program = await script(scope, contents);
  const format = { label: 'rows', version: 1, schema: z.object({ rows: z.array(z.number()) }) };
  for (let round = 0; round < 12; round++) {
    const saver = scope.spawn(process.execPath, [program, `${folder}/rows.json`]);
    await until(() => saver.stdout);
    await sleep(round * 3);
    await kill(saver.child);
    const { rows } = await new VersionedFile(`${folder}/rows.json`, format, expect.unreachable).load();
    expect([rows.length, new Set(rows).size]).toEqual([200_000, 1]);
    expect(rows[0]).toBeGreaterThanOrEqual(Number(saver.stdout.trim().split('\n').at(-1)));
  }
});
