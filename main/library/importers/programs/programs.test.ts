import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { UserError } from '../../../../shared/errors';
import { LIBRARIES, MUSIC, rekordboxList, rekordboxXml, SEVERAL_LISTS } from '../../../../tests/support/libraries';
import { tree } from '../../../../tests/support/playlists';
import { test } from '../../../../tests/support/test';
import { XmlReader } from '../../../playlist/formats/xml';
import { expandInputs } from '../expand';

test.for(LIBRARIES)(
  '%s from another computer gives its tracks and what it knows of them',
  async ([name, content, known], { scope }) => {
    const asText = typeof content === 'string';
    const forms = asText
      ? ['utf8', 'utf16le', 'utf16be'].map((form) => iconv.encode(content, form, { addBOM: true }))
      : [];
    for (const form of [content, ...forms]) {
      const { read, names } = tree(scope, MUSIC, { [name]: form });
      expect([await names(), (await read())[0]]).toMatchObject([MUSIC, known]);
    }
  },
);

test.for(LIBRARIES)('%s, damaged anywhere, gives tracks or a reason', async ([name, content], { scope }) => {
  const { folder, read } = tree(scope, MUSIC, { [name]: content });
  const bytes = Buffer.from(content);
  const place = fc.nat(bytes.length);
  await fc.assert(
    fc.asyncProperty(place, place, fc.uint8Array({ maxLength: 3 }), async (from, to, junk) => {
      fs.writeFileSync(`${folder}/${name}`, Buffer.concat([bytes.subarray(0, from), junk, bytes.subarray(to)]));
      await read().catch((error) => expect(error).toBeInstanceOf(UserError));
    }),
    { numRuns: 25 },
  );
});

test('XML reads the same however it is cut into pieces', () => {
  const xml = '<a b="x & y &amp; z &#233;">R&B &lt;3 &#x591c;</a>';
  fc.assert(
    fc.property(fc.array(fc.nat(xml.length)), (cuts) => {
      const seen = [];
      const reader = new XmlReader({ closed: ({ attributes, text }) => seen.push(attributes.b, text) });
      const edges = [0, ...cuts.sort((a, b) => a - b), xml.length];
      for (const [index, to] of edges.slice(1).entries()) reader.write(xml.slice(edges[index], to));
      reader.end();
      expect(seen).toEqual(['x & y & z é', 'R&B <3 夜']);
    }),
  );
});

test('one playlist is taken, and among several the command line names the choices', async ({ scope }) => {
  const { folder, names } = tree(scope, MUSIC, {
    'one.xml': rekordboxXml(rekordboxList('Only', 8, 8)),
    'all.xml': SEVERAL_LISTS,
  });
  const chosen = async (playlist) =>
    (await expandInputs([`${folder}/all.xml`], undefined, playlist)).map(({ title }) => title);
  expect(await names()).toEqual([MUSIC[1], MUSIC[1]]);
  await expect(chosen()).rejects.toThrow(
    '3 playlists. Choose with --playlist: “Club/Warm-up”, “Club/Late”, “Radio/Warm-up”, “All tracks”.',
  );
  expect(await Promise.all(['late', 'Radio / Warm-up', 'All tracks'].map(chosen))).toEqual([
    ['Two', 'One & all'],
    ['One & all'],
    ['One & all', 'Two'],
  ]);
  await expect(chosen('Warm-up')).rejects.toThrow(/more than one.*: “Club.Warm-up”, “Radio.Warm-up”\.$/);
  await expect(chosen('Early')).rejects.toThrow('no playlist named “Early”');
});

test.for([
  ['cut.xml', rekordboxXml().slice(0, 400), 'cut short'],
  ['deep.nml', `<NML>${'<a>'.repeat(100)}`, 'nested more than 64 deep'],
  ['laughs.nml', '<NML><!DOCTYPE a [<!ENTITY x "y">]>&x;</NML>', 'names no music files'],
  ['list.txt', '#\tTrack Title\tArtist\n1\tOne\tAnn\n', 'without the Location column'],
  ['history.csv', '"name","artist","start time","end time","playtime","deck"\n', 'history from Serato'],
  ['master.db', 'x', 'Export Collection in xml format'],
  ['iTunes Library.itl', 'x', 'Export Library'],
])('%s is refused with what to do', async ([name, content, advice], { scope }) => {
  await expect(tree(scope, [], { [name]: content }).read()).rejects.toThrow(
    new RegExp(`${name} was not opened.*${advice}`),
  );
});

test('a library over the limit is refused unread', async ({ scope }) => {
  const { folder, read } = tree(scope, [], { 'big.xml': rekordboxXml() });
  fs.truncateSync(`${folder}/big.xml`, 501 * 2 ** 20);
  await expect(read()).rejects.toThrow('over the limit of 500 MB');
});
