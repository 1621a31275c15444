import fc from 'fast-check';
import { expect, test } from 'vitest';
import { airingOf, artistsOf, creditOf } from '../../shared/credit';
import { entryWithId } from '../../shared/packed-entries';
import { scheduleSchema } from '../../shared/schedule-schema';
import { UNTOUCHED_SOUND } from '../../shared/sound';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../shared/time-units';
import { usBreachOf } from '../../shared/us-limits';
import { isoIn, parseIn } from '../../shared/wall-time';
import { airTimeOf } from './air-time';
import { DueEvents } from './due-events';
import { forecast } from './forecast';
import { Planner } from './planner';
import { Rotation, scatter } from './rotation';
import { Timetable } from './timetable';

const track = (location, durationSeconds, artist = null, album = null) =>
  entryWithId({ location, title: location, durationSeconds, artist, album }, 0);
const songs = (name, size, artists = size / 4) =>
  Array.from({ length: size }, (_, index) => {
    const guest = index % 9 === 0 ? ` feat. ${name}${(index * 7 + 1) % artists}` : '';
    return track(
      `/${name}/${index}`,
      140 + (scatter(name + index) % 180_000) / 1000,
      `${name}${index % artists}${guest}`,
    );
  });

const MUSIC = {
  hits: songs('hits', 400),
  night: songs('night', 200),
  idents: [6, 9, 14].map((seconds) => track(`/idents/${seconds}`, seconds)),
  news: [track('/news', 120)],
  tip: [track('/tip', 30)],
  show: [1, 2, 3].map((part) => track(`/show/${part}`, 1000)),
  'http://relay/': [track('http://relay/', null)],
};

function worldOf(given, music = MUSIC) {
  const schedule = scheduleSchema.parse({
    version: 1,
    timeZone: 'Europe/London',
    categories: { hits: ['hits'], night: ['night'], idents: ['idents'] },
    clocks: { day: ['idents', 'hits', 'hits', 'hits'], night: ['night'] },
    rules: { exempt: ['idents'] },
    ...given,
  });
  const [rotation, tracksOf] = [new Rotation(schedule.rules), (name) => music[name] ?? []];
  for (const [name, all] of Object.entries(schedule.categories)) rotation.stock(name, all.flatMap(tracksOf));
  return {
    timetable: new Timetable(schedule),
    rotation,
    tracksOf,
    lengthOf: (entry) => airTimeOf(entry, UNTOUCHED_SOUND),
  };
}

function planOf(given, from, hours, music?) {
  const world = worldOf(given, music);
  const { timeZone } = world.timetable.schedule;
  const start = parseIn(timeZone, from);
  const items = [...forecast(world, start, start + hours * HOUR_MS)];
  const timesOf = (location) =>
    items.filter(({ entry }) => entry.location.startsWith(location)).map(({ at }) => isoIn(timeZone, at));
  return Object.assign(items, { timesOf, start });
}

test('a year has no hole, has every event once and on time, and keeps the rules', () => {
  const items = planOf(
    {
      week: [{ from: '22:00', to: '06:00', clock: 'night' }],
      otherwise: 'day',
      events: [
        { at: '*:00', play: 'news' },
        { at: '01:30', play: 'tip', start: 'next' },
      ],
    },
    '2027-01-01',
    365 * 24,
  );
  const [faults, overruns, last, plays] = [[], [], new Map(), new Map()];
  for (const [index, { at, entry, booking }] of items.entries()) {
    const next = items[index + 1];
    const overrun = next ? at + entry.durationSeconds * 1000 - next.at : 0;
    if (next?.entry.location === '/news') overruns.push(overrun);
    if (overrun < -500 || (Math.abs(overrun) > 1 && next.entry.location !== '/news')) faults.push(['hole or cut', at]);
    if (booking.kind !== 'pick' || !entry.artist) continue;
    for (const [key, minutes] of [[entry.location, 120], ...entry.artist.split(' feat. ').map((name) => [name, 30])])
      if (at - last.get(key) < minutes * MINUTE_MS && last.get(key) !== at) faults.push([key, at]);
      else last.set(key, at);
    plays.set(entry, (plays.get(entry) ?? 0) + 1);
  }
  expect(faults).toEqual([]);
  const news = items.filter(({ entry }) => entry.location === '/news').map(({ at }) => at);
  expect(news).toEqual(Array.from({ length: 365 * 24 }, (_, hour) => items.start + hour * HOUR_MS));
  const tips = items.timesOf('/tip');
  expect([tips.length, new Set(tips.map((time) => time.slice(0, 10))).size]).toEqual([365, 365]);
  expect(tips.filter((time) => !/T01:3[0-5]/.test(time))).toEqual([expect.stringMatching(/^2027-03-28T02:02/)]);
  overruns.sort((a, b) => a - b);
  expect(overruns[Math.floor(overruns.length * 0.99)]).toBeLessThan(5000);
  const counts = MUSIC.hits.map((each) => plays.get(each));
  expect(Math.max(...counts) / Math.min(...counts)).toBeLessThan(1.5);
});

test.for([
  ['Europe/London', '01:30', '2027-03-28', '2027-03-28T02:00:00+01:00', 23],
  ['Europe/London', '01:30', '2027-10-31', '2027-10-31T01:30:00+01:00', 25],
  ['America/New_York', '02:30', '2027-03-14', '2027-03-14T03:00:00-04:00', 23],
  ['America/Santiago', '00:10', '2027-09-05', '2027-09-05T01:00:00-03:00', 23],
  ['Australia/Lord_Howe', '01:45', '2027-04-04', '2027-04-04T01:45:00+11:00', 24],
  ['Asia/Kathmandu', '00:10', '2027-06-01', '2027-06-01T00:10:00+05:45', 24],
])('in %s, %s on %s comes once, and is back at its time a week later', ([timeZone, at, day, wanted, hourly]) => {
  const events = [
    { at, play: 'tip' },
    { at: '*:20', play: 'news' },
  ];
  const { timesOf } = planOf({ timeZone, events }, day, 8 * 24);
  expect(timesOf('/tip').filter((time) => time.startsWith(day))).toEqual([wanted]);
  expect(timesOf('/tip')[7]).toContain(`T${at}:00`);
  expect(timesOf('/news').filter((time) => time.startsWith(day))).toHaveLength(hourly);
});

test('slots run over midnight, the shorter of two wins, and the other comes back after it', () => {
  const week = [
    { days: ['sun'], from: '23:30', to: '00:30', relay: 'http://relay/' },
    { days: ['sun'], from: '22:00', to: '02:00', clock: 'night' },
    { from: '22:00', to: '02:00', clock: 'day' },
    { days: ['mon'], from: '01:10', to: '11:00', clock: 'day' },
    { days: ['mon'], from: '01:00', to: '01:20', live: 'line' },
    { days: ['mon'], from: '03:00', to: '04:00', off: true },
    { days: ['mon'], from: '05:00', to: '06:00', play: 'show', start: 'exact' },
  ];
  const items = planOf({ week, events: [{ at: '*:10', play: 'tip', start: 'next' }] }, '2027-01-03T21:30', 9);
  const kinds = items
    .filter(({ entry }) => !/idents|tip/.test(entry.location))
    .map(({ at, entry }) => [/\w+/.exec(entry.location)[0], at]);
  const runs = kinds
    .filter(([kind], index) => kind !== kinds[index - 1]?.[0])
    .map(([kind, at]) => `${kind} ${isoIn('UTC', at).slice(11, 19)}`);
  expect(runs.join()).toMatch(
    /^hits 21:30:\d\d,night 22:0.:..,http 23:30:00,night 00:30:00,live 01:00:00,night 01:20:00,hits 02:0.:..,show 05:00:00,hits 05:50:[34].$/,
  );
  expect(items.timesOf('http')).toEqual(['2027-01-03T23:30:00+00:00', '2027-01-04T00:10:30+00:00']);
  expect(items.timesOf('/').filter((time) => /T(03|01:[01])/.test(time))).toEqual([]);
});

test('a start in mid-slot joins a playlist where it would be, and plays no event that is past', () => {
  const given = { week: [{ from: '10:00', to: '11:00', play: 'show' }], events: [{ at: '*:00', play: 'news' }] };
  expect(planOf(given, '2027-01-04T10:18', 0.5).map(({ entry }) => entry.location)).toEqual(['/show/2', '/show/3']);
});

test('what is missing loses its turn, and the music goes on', () => {
  const given = { week: [{ from: '10:00', to: '11:00', play: 'gone' }], events: [{ at: '*:30', play: 'gone' }] };
  const items = planOf(given, '2027-01-04T09:00', 3, { night: MUSIC.night });
  expect(items.slice(1).map(({ at }) => at)).toEqual(
    items.slice(0, -1).map(({ at, entry }) => at + Math.round(entry.durationSeconds * 1000)),
  );
  expect(items.at(-1).at).toBeGreaterThan(items.start + 2.9 * HOUR_MS);
  expect(planOf(given, '2027-01-04T09:00', 3, {})).toHaveLength(0);
});

test.for([
  [60, 2, ['artist']],
  [20, 20, ['track']],
  [6, 3, ['artist', 'track']],
  [1, 1, ['artist', 'track']],
])('%i tracks by %i artists give way on %o, and are still kept as far apart as can be', ([size, artists, relaxed]) => {
  const night = Array.from({ length: size }, (_, index) => track(`/${index}`, 180, `Artist ${index % artists}`));
  const items = planOf({ otherwise: 'night' }, '2027-01-04', 6, { night });
  expect([items.length, items.at(-1).booking.relaxed]).toEqual([120, relaxed]);
  if (size > 1) expect(items.filter(({ entry }, index) => entry.artist === items[index - 1]?.entry.artist)).toEqual([]);
});

test('the US limits hold as a rule, when the others have given way', () => {
  const night = Array.from({ length: 200 }, (_, index) =>
    track(`/${index}`, 200, index < 120 ? 'Prolific' : `Other ${index}`, index < 120 ? `Album ${index % 2}` : null),
  );
  const breaches = (usLimits) => {
    const airings = planOf({ otherwise: 'night', rules: { artistMinutes: 0, usLimits } }, '2027-01-04', 24, {
      night,
    }).map(({ entry, at }) => airingOf(entry, at));
    return new Set(airings.map((each, index) => usBreachOf(each, each.at, airings.slice(0, index))).filter(Boolean));
  };
  expect(breaches(false)).toContain('more than 3 tracks from one album in three hours');
  expect([...breaches(true)]).toEqual([]);
});

test('planning again after each track, as the playout does, makes the same choices as the plan', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: DAY_MS }), (offset) => {
      const given = { week: [{ from: '22:00', to: '06:00', clock: 'night' }], events: [{ at: '*:00', play: 'news' }] };
      const from = Date.parse('2027-01-04') + offset;
      const planned = [...forecast(worldOf(given), from, from + 2 * HOUR_MS)];
      const world = worldOf(given);
      const events = new DueEvents(world.timetable, world.tracksOf, from);
      let [kept, place, at] = [[], undefined, from];
      const played = planned.map(() => {
        const planner = new Planner(world, { at, events: events.copy(), place, kept });
        const [first, ...rest] = Array.from({ length: 8 }, () => planner.next());
        [kept, at] = [rest.filter(({ booking }) => booking.place), rest[0].at];
        if (first.booking.place) place = { ...first.booking.place, position: first.booking.place.position + 1 };
        else events.done.set(first.booking.part, first.booking.at);
        world.rotation.aired(airingOf(first.entry, first.at));
        return [first.at, first.entry.location];
      });
      expect(played).toEqual(planned.map(({ at, entry }) => [at, entry.location]));
    }),
    { numRuns: 20 },
  );
});

test.for([
  ['Ana feat. Bo', 'x', ['ana', 'bo']],
  ['ANA Ft Bo & Cy', 'x', ['ana', 'bo', 'cy']],
  ['Ana (featuring Bo)', 'x', ['ana', 'bo']],
  ['Ana x Bo vs. Cy; Dée', 'x', ['ana', 'bo', 'cy', 'dee']],
  ['Ana', 'Song (feat. Bo and Cy) [Live]', ['ana', 'bo', 'cy']],
  ['Ana', 'Dancing with Bo', ['ana']],
  ['The Lamps', 'x', ['lamps']],
  ['Lamps, The', 'x', ['lamps']],
  ['Ana and His Orchestra', 'x', ['ana']],
  ['Featherweight Left', 'x', ['featherweightleft']],
  ['Various Artists', 'x', []],
  ['!!!', 'x', ['!!!']],
])('%s, on %s, is %o', ([artist, title, wanted]) => {
  expect(artistsOf({ artist, title })).toEqual(wanted);
});

test('two files of one recording are one track', () => {
  const [one, other] = ['/a', '/b'].map((location) =>
    creditOf({ location, artist: 'Zoë', title: location === '/a' ? 'Hi' : 'HI', album: null }),
  );
  expect([one.song === other.song, one.file === other.file]).toEqual([true, false]);
});
