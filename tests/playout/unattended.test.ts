import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { longestQuietSeconds, passages, sounding, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { drivenShow } from '../support/driven';
import { sleep } from '../support/scope';
import { test } from '../support/test';

const TONES = [400, 600, 800, 1000, 1200, 2000];
const song = (file, hertz, { seconds = 2, title = `${hertz}`, level = '0.5' } = {}) =>
  tone(file, { hertz, seconds, level, tags: { title } });
const heardIn = (audio) => tonesHeard(audio, TONES).filter(Boolean);

async function withFallback(scope, inputs, folder, loop) {
  const fallback = await song(`${folder}/fallback.flac`, 2000);
  return drivenShow(scope, inputs, {
    endsWithList: false,
    prepare({ playlists, deadAir, order }) {
      deadAir.watchesLocalShows = true;
      deadAir.silenceSeconds = 3;
      deadAir.fallbackPlaylistId = playlists.create('Fallback');
      playlists.insert(deadAir.fallbackPlaylistId, [{ location: fallback }]);
      order.set({ loop });
    },
  });
}

test.for(
  firstOf(1, [
    ['in the middle of a track', 'lt(t,1)+gt(t,39)', [400, 400, 800]],
    ['to the end of a track', 'lt(t,1)', [400, 800]],
  ]),
)('after a long silence %s, the programme goes on where it has sound', async ([, isLoud, tones], { scope }) => {
  const folder = scope.folder();
  const hidden = await song(`${folder}/a.flac`, 400, { seconds: 40, level: `0.5*(${isLoud})` });
  const show = await withFallback(scope, [hidden, await song(`${folder}/b.flac`, 800, { seconds: 9 })], folder, true);
  await show.playUntil(() => show.station.title === '800');
  await show.play(1);
  expect(show.station.state).toMatchObject({ alarm: null, cursor: { playlistId: 1 } });
  const audio = await show.stop();
  expect(heardIn(audio).filter((hertz) => hertz !== 2000)).toEqual(tones);
  expect(longestQuietSeconds(sounding(audio))).toBeLessThan(4.5);
});

test('the fallback covers for a drive that has gone, and only until it is back', async ({ scope }) => {
  const folder = scope.folder();
  await song(`${folder}/drive/a.flac`, 400);
  const show = await withFallback(scope, [`${folder}/drive`], folder, true);
  await show.play(1);
  fs.renameSync(`${folder}/drive`, `${folder}/away`);
  await show.playUntil(() => show.station.title === '2000');
  await show.play(9);
  expect(show.station.state.alarm.text).toContain('has taken over');
  fs.renameSync(`${folder}/away`, `${folder}/drive`);
  await show.playUntil(() => show.station.title === '400');
  await show.play(5);
  expect(show.station.state.alarm).toBeNull();
  const audio = await show.stop();
  expect(heardIn(audio)).toEqual([400, 2000, 400]);
  expect(longestQuietSeconds(sounding(audio))).toBeLessThan(0.5);
});

test('a silence that the fallback covers rings one alarm', async ({ scope }) => {
  const folder = scope.folder();
  const show = await withFallback(
    scope,
    [await song(`${folder}/a.flac`, 400, { seconds: 20, level: 'lt(t,1)/2' })],
    folder,
    false,
  );
  const alarms = [];
  show.station.on('alarm', ({ text }) => alarms.push(text));
  await show.playUntil(() => show.station.title === '2000');
  expect(alarms).toEqual([expect.stringMatching(/no sound for 3 seconds.*has taken over/)]);
});

test('a list that has played out is not started again behind the fallback', async ({ scope }) => {
  const folder = scope.folder();
  const show = await withFallback(scope, [await song(`${folder}/a.flac`, 400)], folder, false);
  await show.play(15);
  expect(heardIn(await show.stop())).toEqual([400, 2000]);
});

test.for(firstOf(1, ['music', 'list.m3u']))(
  'each round of %s has the files as they are now',
  async (input, { scope }) => {
    const folder = scope.folder();
    const at = (name) => `${folder}/music/${name}.mp3`;
    const list = () =>
      fs.writeFileSync(
        `${folder}/list.m3u`,
        fs
          .readdirSync(`${folder}/music`)
          .map((name) => `music/${name}\n`)
          .join(''),
      );
    await Promise.all([song(at(1), 400), song(at(2), 600), song(at(3), 800)]);
    fs.writeFileSync(at(4), '');
    list();
    const show = await drivenShow(scope, [`${folder}/${input}`], { prepare: ({ order }) => order.set({ loop: true }) });
    const titles = [];
    show.station.on('title', (title) => titles.push(title));
    await show.play(1);
    fs.rmSync(at(2));
    await Promise.all([song(at(3), 800, { title: 'Retagged' }), song(at(4), 1000), song(at(5), 1200)]);
    list();
    await show.playUntil(() => titles.filter((title) => title === '1200').length === 2);
    await show.play(1);
    expect(titles.slice(-4)).toEqual(['400', 'Retagged', '1000', '1200']);
    expect(show.station.order.entries.map(({ location }) => location)).toEqual([1, 3, 4, 5].map(at));
    const audio = await show.stop();
    expect(heardIn(audio).slice(-4)).toEqual([400, 800, 1000, 1200]);
    expect(longestQuietSeconds(sounding(audio))).toBeLessThan(0.1);
  },
);

test.for(
  firstOf(1, [
    ['renamed over', 3, fs.renameSync, false],
    ['renamed over', 15, fs.renameSync, false],
    ['written over', 15, fs.copyFileSync, false],
    ['written over', 15, fs.copyFileSync, true],
  ]),
)(
  'a file that is %s at %i s, before its turn, plays as the new one, whole',
  async ([, when, replace, isDirect], { scope }) => {
    const folder = scope.folder();
    const [first, news, fresh] = await Promise.all(
      [400, 800, 1200].map((hertz) => song(`${folder}/${hertz}.mp3`, hertz, { seconds: 18 })),
    );
    const show = await drivenShow(scope, [first, news], { isDirect });
    await show.play(when);
    replace(fresh, news);
    const heard = passages(await show.heard(), TONES).filter(({ hertz }) => hertz);
    expect(heard).toMatchObject([{ hertz: 400 }, { hertz: 1200, seconds: expect.closeTo(18, 0) }]);
    expect(show.listener.titles()).toEqual(['400', '1200']);
  },
);

test('a file that is empty for a moment, just as its turn nears, plays as the new one', async ({ scope }) => {
  const folder = scope.folder();
  const [first, news, fresh] = await Promise.all(
    [400, 800, 1200].map((hertz) => song(`${folder}/${hertz}.mp3`, hertz, { seconds: 14 })),
  );
  const show = await drivenShow(scope, [first, news]);
  const next = () => show.station.show.playout.lineup.prepared[0];
  await show.playUntil(() => next()?.entry.location === news && next().isNear && !next().isAsking);
  const track = next();
  fs.truncateSync(news);
  // A decoder that was quick enough to read the old file just waits.
  for (let waits = 0; waits < 150 && !track.deck.complete; waits++) await sleep(10);
  fs.copyFileSync(fresh, news);
  const heard = passages(await show.heard(), TONES).filter(({ hertz }) => hertz);
  expect(heard).toMatchObject([{ hertz: 400 }, { hertz: 1200, seconds: expect.closeTo(14, 0) }]);
});

test('a file that is replaced while it plays is played to its own end', async ({ scope }) => {
  const folder = scope.folder();
  const [old, fresh] = await Promise.all(
    [400, 800].map((hertz) => song(`${folder}/${hertz}.wav`, hertz, { seconds: 18 })),
  );
  const show = await drivenShow(scope, [old]);
  await show.play(2);
  fs.renameSync(fresh, old);
  expect(heardIn(await show.heard())).toEqual([400]);
});

test('a silent tail of over a minute is trimmed', async ({ scope }) => {
  const folder = scope.folder();
  const long = await tone(`${folder}/a.flac`, { hertz: 400, seconds: 75, rate: 8000, level: '0.5*lt(t,1)' });
  const show = await drivenShow(scope, [long, await song(`${folder}/b.flac`, 800)], { sound: { trimSilence: true } });
  expect(tonesHeard(await show.heard(), TONES)).toEqual([400, 800]);
});

test('files and folders play whatever bytes their names have', async ({ scope }) => {
  const folder = scope.folder();
  const named = (name) => Buffer.concat([Buffer.from(folder), Buffer.from(name, 'latin1')]);
  fs.mkdirSync(named('/Fr\xfch'));
  fs.renameSync(await tone(`${folder}/a.mp3`, { hertz: 400 }), named('/Fr\xfch/Caf\xe9.mp3'));
  fs.renameSync(await song(`${folder}/b.m4a`, 800), named('/Fr\xfch/\xff\xfe.m4a'));
  vi.stubEnv('SKYWAVE_HOME', scope.folder());
  scope.defer(() => vi.unstubAllEnvs());
  const show = await drivenShow(scope, [folder]);
  expect(heardIn(await show.heard())).toEqual([400, 800]);
  expect(show.listener.titles()).toEqual(['Café', '800']);
});

test('a bulletin that is replaced between two rounds is not cut at the old one’s end @long', async ({ scope }) => {
  const folder = scope.folder();
  const list = [
    await song(`${folder}/news.flac`, 400),
    await song(`${folder}/a.flac`, 800, { seconds: 14 }),
    await song(`${folder}/b.flac`, 600),
  ];
  const show = await drivenShow(scope, list, {
    sound: { segue: 'auto' },
    prepare: ({ order }) => order.set({ loop: true }),
  });
  await show.play(3);
  await song(list[0], 1200, { seconds: 5 });
  await show.play(21);
  const heard = passages(await show.stop(), TONES).find(({ hertz }) => hertz === 1200);
  expect(heard.seconds).toBeCloseTo(5, 0);
});
