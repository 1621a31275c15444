import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { test } from '../../../tests/support/test';
import { readingsOf } from '../../codecs/text/readings';
import { cleanText } from '../../codecs/text/tag-text';
import { expandInputs } from '../../library/importers/expand';
import { writePlaylist } from '../write-playlist';
import { cue } from './cue';
import { FORMATS } from './registry';

const awkward = fc.string({
  unit: fc.constantFrom(...'aB1 -,=#%&<>"\'\\:?é夜\n', ' - ', '%20', '&amp;', ']]>'),
  minLength: 1,
  maxLength: 8,
});
const tag = fc.option(awkward.map(cleanText));

test.for(['m3u8', 'pls', 'xspf'])('any list written as %s reads back the same', async (ending, { scope }) => {
  const [beside, elsewhere] = [scope.folder(), scope.folder()];
  const entry = fc.record({
    location: fc.oneof(
      fc.tuple(fc.constantFrom(beside, elsewhere), awkward).map(([folder, name]) => `${folder}/${name}.mp3`),
      fc.constant('http://radio.example/a%20b?c=1&d=2'),
    ),
    title: awkward.map((text) => cleanText(text) ?? 'x'),
    artist: tag,
    album: tag,
    durationSeconds: fc.option(fc.integer({ min: 1, max: 9999 })),
    startSeconds: fc.constantFrom(0, 61 + 1 / 75),
    endSeconds: fc.constantFrom(null, 200.5),
  });
  const readsBack = async (entries) => {
    for (const { location } of entries) if (location.startsWith('/')) fs.writeFileSync(location, 'x');
    await writePlaylist(`${beside}/list.${ending}`, { name: 'A & <B>', entries });
    expect(
      (await expandInputs([`${beside}/list.${ending}`])).map((read) => ({ ...ENTRY_DEFAULTS, ...read })),
    ).toMatchObject(entries);
  };
  await fc.assert(fc.asyncProperty(fc.array(entry, { maxLength: 5 }), readsBack));
});

test('any text gives items or a message, from every parser', () => {
  const words = [
    '#EXTINF:',
    'File1=',
    'Title',
    '[playlist]',
    '<track>',
    '</track>',
    '</playlist>',
    '<location>',
    '<!--',
    '<![CDATA[',
    '<__proto__>',
    'FILE ',
    'TRACK 01 AUDIO',
    'INDEX 01 ',
    '0:1:2',
    '"',
    ',',
    '\n',
    '\r',
  ];
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.constantFrom(...words), fc.string()), { maxLength: 30, size: 'max' }),
      (pieces) => {
        for (const format of FORMATS) {
          try {
            for (const { reference } of format.parse(pieces.join(''))) expect(reference).toMatch(/./s);
          } catch (error) {
            expect(error).toBeInstanceOf(UserError);
          }
        }
      },
    ),
  );
});

test('any bytes have a reading', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => typeof readingsOf(Buffer.from(bytes), '').next().value() === 'string'),
  );
});

test('the tracks of any cue sheet meet end to start', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(999_999), { minLength: 1 }), (frames) => {
      const starts = frames.sort((a, b) => a - b);
      const tracks = starts.map(
        (at, index) =>
          `TRACK ${index + 1} AUDIO\nINDEX 01 ${Math.floor(at / 4500)}:${Math.floor(at / 75) % 60}:${at % 75}`,
      );
      const items = [...cue.parse(['FILE "a.wav" WAVE', ...tracks].join('\n'))];
      expect(items.map(({ startSeconds }) => Math.round(startSeconds * 44100))).toEqual(starts.map((at) => at * 588));
      expect(items.map(({ endSeconds }) => endSeconds)).toEqual([
        ...items.slice(1).map(({ startSeconds }) => startSeconds),
        null,
      ]);
    }),
  );
});
