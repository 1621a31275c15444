import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { UserError } from '../../../shared/errors';
import { test } from '../../../tests/support/test';
import { parseSchedule, readSchedule, scheduleText } from './schedule-file';

const GOOD = `{ "version": 1, "timeZone": "Europe/London",
  "categories": { "hits": ["music/Beyoncé", { "smart": "Fresh" }] },
  "clocks": { "day": ["hits"] },
  "week": [{ "days": ["mon", "tue"], "from": "06:00", "to": "18:00", "clock": "day" }],
  "otherwise": "day",
  "events": [{ "at": "*:00", "play": "news.mp3", "start": "exact" }],
  "rules": { "artistMinutes": 30, "trackMinutes": 120 } }`;

test.for([
  ['"06:00"', '"25:00"', 'Line 4, column 46, at week[0].from: Give a time'],
  ['"tue"', '"tuz"', 'at week[0].days[1]: A day is one of'],
  ['"clock": "day"', '"clock": "toString"', 'at week[0].clock: There is no clock named “toString”'],
  ['"clock": "day"', '"clok": "day"', 'at week[0].clok: There is no such field'],
  [', "clock": "day"', '', 'Line 4, column 12, at week[0]: This needs just one of'],
  ['["hits"]', '["hit"]', 'Line 3, column 23, at clocks.day[0]: There is no category named “hit”'],
  ['["hits"]', '[]', 'at clocks.day: A clock needs'],
  ['London', 'Lundon', 'Line 1, column 29, at timeZone'],
  ['"*:00"', '"*:60"', 'at events[0].at'],
  ['"exact"', '"now"', 'at events[0].start'],
  ['"artistMinutes"', '"artistMins"', 'at rules.artistMins: There is no such field'],
  ['120', '-1', 'at rules.trackMinutes'],
  ['"version": 1', '"version": 2', 'newer Skywave'],
  ['"day",\n', '"day"\n', 'Line 6, column 3: This is not JSON (comma expected)'],
  ['30', '['.repeat(100_000), 'nested more than 16 deep'],
])('a mistake in place of %s is named with its place', ([right, wrong, words]) => {
  expect(() => parseSchedule(GOOD.replace(right, wrong))).toThrow(words);
});

test('the manual’s example is a schedule', () => {
  const [, example] = /```json\n(.*?)```/s.exec(fs.readFileSync('docs/schedule.md', 'utf8'));
  expect(parseSchedule(example)).toEqual(JSON.parse(example));
});

test('whatever is cut or put in, it is read or refused in words', () => {
  fc.assert(
    fc.property(fc.nat(GOOD.length), fc.nat(12), fc.oneof(fc.json(), fc.string()), (at, cut, put) => {
      try {
        expect(parseSchedule(GOOD.slice(0, at) + put + GOOD.slice(at + cut)).version).toBe(1);
      } catch (error) {
        expect([error instanceof UserError, error.message]).toEqual([
          true,
          expect.stringMatching(/^(Line \d+, column \d+|It is nested)/),
        ]);
      }
    }),
  );
});

test('other encodings and spellings read alike, and an export reads back', async ({ scope }) => {
  const file = `${scope.folder()}/week.json`;
  const read = (bytes) => fs.promises.writeFile(file, bytes).then(() => readSchedule(file));
  const wanted = await read(GOOD);
  expect(wanted.categories.hits[0]).toBe(file.replace('week.json', 'music/Beyoncé'));
  const loose = `// Ours\r\n${GOOD.replace('"06:00"', '"6:00", "note": "Breakfast"').replace('"mon", "tue"', '"Monday", "TUES",').replace('music/', 'music\\\\')}`;
  for (const bytes of [
    loose,
    `\uFEFF${GOOD}`,
    iconv.encode(GOOD, 'utf16'),
    iconv.encode(GOOD, 'cp1252'),
    scheduleText(wanted, file),
  ])
    expect(await read(bytes)).toEqual(wanted);
  expect(scheduleText(wanted, file)).toContain('"music/Beyoncé"');
  await expect(read(' '.repeat(2 ** 20 + 1))).rejects.toThrow('week.json: A schedule can be 1 MB at most.');
});
