import fs from 'node:fs';
import { Conductor } from '../../main/studio/automation/conductor';
import { Repertoire } from '../../main/studio/automation/repertoire';
import { scheduleSchema } from '../../shared/schedule-schema';
import { component, longestQuietSeconds, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { drivenShow } from '../support/driven';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

const [SONG, NEWS, OWN, NIGHT] = [400, 1600, 800, 1200];

/** A station on a hand-driven clock, which starts at this time of day. */
async function scheduled(scope, startsAt: string, given, { seconds = 25, ...options } = {}) {
  const folder = scope.folder();
  const file = (name, hertz, length, tags = {}) =>
    tone(`${folder}/${name}.flac`, { hertz, seconds: length, rate: 8000, tags });
  await Promise.all([
    ...[0, 1, 2, 3].map((index) => file(`songs/${index}`, SONG, seconds, { artist: `Artist ${index}` })),
    file('night/0', NIGHT, seconds),
    file('news', NEWS, 3),
    file('own', OWN, 12),
  ]);
  const schedule = scheduleSchema.parse({
    ...{ version: 1, timeZone: 'UTC', rules: { artistMinutes: 0, trackMinutes: 0 } },
    categories: { songs: [`${folder}/songs`], night: [`${folder}/night`] },
    clocks: { day: ['songs'], night: ['night'] },
    ...given(folder),
  });
  const wall = { offset: Date.parse(`2027-01-04T${startsAt}Z`) };
  const [notices, pulled, started] = [[], [], []];
  let conductor: Conductor;
  const show = await drivenShow(scope, [], {
    ...options,
    endsWithList: false,
    isBusy: () => conductor.upkeep.isReading,
    async prepare(station) {
      const now = () => wall.offset + station.time.now();
      const pull = (lever) => (value) => pulled.push([new Date(now()).toISOString().slice(11, 19), lever, value]);
      const levers = {
        setOnAir: pull('air'),
        setLive: pull('live'),
        setRecording: pull('record'),
        holdsLive: () => true,
      };
      station.on('notice', ({ text }) => notices.push(text));
      station.on('track', ({ location }) => started.push(location.slice(folder.length + 1, -5)));
      conductor = new Conductor(station, new Repertoire(schedule, {}, [], () => station.sound), 1, {
        ...levers,
        now,
        changed() {},
      });
      await conductor.ready;
    },
  });
  scope.defer(() => conductor.stop());
  const coming = () => show.station.order.peek(99).map(({ entry }) => entry);
  return { ...show, folder, wall, notices, pulled, started, coming };
}

const news = (start) => (folder) => ({ events: [{ at: '10:00', play: `${folder}/news.flac`, start }] });
const kinds = (started) => started.map((name) => name.replace(/\/.*/, ''));

test.concurrent.for(firstOf(1, [{}, { crossfadeSeconds: 3 }, { segue: 'auto' }]))(
  'an exact event cuts in on time, with %o',
  async (sound, { scope, expect }) => {
    const { play, stop, started } = await scheduled(scope, '09:59:50', news('exact'), { sound });
    await play(17);
    const audio = await stop();
    expect(kinds(started)).toEqual(['songs', 'news', 'songs']);
    const levelAt = (seconds, hertz) =>
      component(sounding(audio).subarray(seconds * RATE, (seconds + 0.1) * RATE), hertz).level;
    expect([levelAt(9.6, NEWS) < 0.01, levelAt(10.2, NEWS) > 0.1]).toEqual([true, true]);
    expect(levelAt(11.5, SONG) / levelAt(9, SONG)).toBeLessThan(0.6);
    expect(longestQuietSeconds(sounding(audio))).toBeLessThan(0.1);
  },
);

test.concurrent('the others wait for the track: an event, and then a new clock', async ({ scope, expect }) => {
  const given = (folder) => ({
    ...news('next')(folder),
    week: [{ from: '10:00', to: '11:00', clock: 'night', record: true }],
  });
  const { play, stop, started, pulled } = await scheduled(scope, '09:59:55', given, { seconds: 8 });
  await play(7.5);
  expect(kinds(started)).toEqual(['songs']);
  await play(5);
  expect([kinds(started), pulled]).toEqual([['songs', 'news', 'night'], [['10:00:00', 'record', true]]]);
  expect(tonesHeard(await stop(), [SONG, NEWS, NIGHT])).toEqual([SONG, NEWS, NIGHT]);
});

test.concurrent('what the DJ does to the list stands, and the event stays on time', async ({ scope, expect }) => {
  const { play, station, started, coming, folder } = await scheduled(scope, '09:59:30', news('exact'), { seconds: 8 });
  await play(1);
  const [first, , third] = coming();
  station.playlists.move(1, [third.id], first.id);
  station.playlists.insert(1, [{ location: `${folder}/own.flac`, durationSeconds: 12 }], first.id);
  await play(1);
  expect(
    coming()
      .slice(0, 4)
      .map(({ pickedFor }) => pickedFor),
  ).toEqual([null, null, 'songs', '10:00']);
  await play(27.5);
  expect([started[1], started[2], started.at(-1) === 'news']).toEqual([
    /songs\/\d/.exec(third.location)[0],
    'own',
    false,
  ]);
  await play(1);
  expect(started.at(-1)).toBe('news');
});

test.concurrent('a DJ’s own playlist holds an event and the time to go off, and the schedule resumes', async ({
  scope,
  expect,
}) => {
  const given = (folder) => ({ ...news('exact')(folder), week: [{ from: '10:01', to: '11:00', off: true }] });
  const { play, stop, station, started, pulled, folder, wall } = await scheduled(scope, '09:59:55', given);
  const own = station.playlists.create('Own');
  const playOwn = () =>
    station.play(station.playlists.insert(own, [{ location: `${folder}/own.flac`, durationSeconds: 12 }])[0].id);
  await play(1);
  playOwn();
  await play(17);
  expect(kinds(started)).toEqual(['songs', 'own', 'news', 'songs']);
  playOwn();
  wall.offset += 45_000;
  await play(11);
  expect(pulled).toEqual([]);
  await play(3);
  expect(pulled).toEqual([[expect.stringMatching(/^10:01:1/), 'air', false]]);
  expect(longestQuietSeconds(sounding(await stop()))).toBeLessThan(0.1);
});

test.concurrent('after a sleep it is in the right slot, and says which event it has left out', async ({
  scope,
  expect,
}) => {
  const given = (folder) => ({ ...news('exact')(folder), week: [{ from: '12:00', to: '14:00', clock: 'night' }] });
  const { play, started, notices, wall } = await scheduled(scope, '09:58:00', given, { seconds: 6 });
  await play(1);
  wall.offset += 3 * 3_600_000;
  await play(7);
  expect([kinds(started), notices]).toEqual([
    ['songs', 'night'],
    ['news.flac, set for 10:00, was left out: the computer was asleep.'],
  ]);
});

test.concurrent('files that go missing cut nothing and leave no hole', async ({ scope, expect }) => {
  const { play, stop, started, notices, folder, coming } = await scheduled(scope, '09:59:48', news('exact'), {
    seconds: 7,
  });
  await play(1);
  for (const file of [`${folder}/news.flac`, coming()[0].location, coming()[1].location])
    fs.rmSync(file, { force: true });
  await play(15);
  expect(kinds(started)).toEqual(['songs', 'songs', 'songs']);
  expect(notices).toContain('news.flac, set for 10:00, was left out: it is missing, or cannot be played.');
  expect(longestQuietSeconds(sounding(await stop()))).toBeLessThan(0.1);
});

test.concurrent.for([0.3, 2, 4])(
  'a relay that begins %f s before its slot is not cut off and called again',
  async (early, { scope, expect }) => {
    const audio = fs.readFileSync(await tone(`${scope.folder()}/far.mp3`, { hertz: OWN, seconds: 60 }));
    const { url } = await startOrigin(scope, (_, response) => response.end(audio));
    const given = () => ({ week: [{ from: '10:00', to: '11:00', relay: `${url}/far.mp3` }] });
    const { play, station, started, stop } = await scheduled(scope, '09:59:50', given);
    await play(10 - early);
    station.transport.next();
    await play(early + 6);
    expect(started).toHaveLength(2);
    expect(tonesHeard(await stop(), [SONG, OWN])).toEqual([SONG, OWN]);
  },
);

const PATHS = [
  ['mixed', false],
  ['direct', true],
];

test.concurrent.for(PATHS.flatMap((path) => [4, 5, 6].map((seconds) => [...path, seconds])))(
  '%s: music covers for a relay that does not answer, wherever the track before it ends (%s, %i s)',
  async ([, isDirect, seconds], { scope, expect }) => {
    const { url } = await startOrigin(scope, () => {});
    const given = () => ({ week: [{ from: '10:00', to: '11:00', relay: `${url}/mute` }] });
    const options = { seconds, isDirect, waitsForUrls: () => false };
    const { play, station, stop } = await scheduled(scope, '09:59:56', given, options);
    const problems = [];
    station.on('skipped', (_, problem) => problems.push(problem));
    await play(10);
    expect(problems).toEqual(['The station gave no sound in time.']);
    expect(longestQuietSeconds(sounding(await stop()))).toBeLessThan(0.5);
  },
);

test.concurrent.for(PATHS)(
  '%s: a relay that is slow to answer follows the track before it with no gap',
  async ([, isDirect], { scope, expect }) => {
    const audio = fs.readFileSync(await tone(`${scope.folder()}/far.mp3`, { hertz: OWN, seconds: 60 }));
    const far = { answer: null, answers: false };
    const answered = new Promise((resolve) => (far.answer = resolve));
    const { url } = await startOrigin(scope, (_, response) => void answered.then(() => response.end(audio)));
    const given = () => ({ week: [{ from: '10:00', to: '11:00', relay: `${url}/far.mp3` }] });
    const options = { seconds: 60, isDirect, waitsForUrls: () => far.answers };
    const { play, stop } = await scheduled(scope, '09:59:50', given, options);
    await play(13);
    far.answers = true;
    far.answer();
    await play(5);
    const heard = await stop();
    expect(tonesHeard(heard, [SONG, OWN])).toEqual([SONG, OWN]);
    expect(longestQuietSeconds(sounding(heard))).toBeLessThan(0.15);
  },
);
