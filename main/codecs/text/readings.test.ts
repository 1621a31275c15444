import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { tree } from '../../../tests/support/playlists';
import { test } from '../../../tests/support/test';
import { readingsOf } from './readings';
import { repairTexts } from './tag-text';

const LISTS = {
  m3u: (file, title) => `#EXTM3U\n#EXTINF:6,${title}\n${file}\n`,
  pls: (file, title) => `[playlist]\nFile1=${file}\nTitle1=${title}\n`,
  xspf: (file, title) =>
    `<playlist><trackList>\n<track><location>${file}</location><title>${title}</title></track></trackList></playlist>`,
  cue: (file, title) => `FILE "${file}" MP3\nTRACK 01 AUDIO\nTITLE "${title}"\nINDEX 01 00:00:00\n`,
};

const COMMON = {
  'windows-1252': [
    'Café Noël',
    'Björk',
    'Don’t',
    'Sigur Rós',
    'Mañana',
    'Røyksopp',
    'Où es-tu, mère',
    'Größe',
    'Coração',
    'Déjà vu',
  ],
  'windows-1250': ['Dvořák', 'Żółć', 'Łódź nocą', 'Příliš žluťoučký', 'Čechomor', 'Dziękuję', 'Miłość'],
  'windows-1251': ['Кино', 'Группа крови', 'ДДТ Осень', 'Звезда', 'Океан Ельзи', 'Я свободен'],
  'koi8-r': ['Группа крови', 'Звезда по имени Солнце'],
  cp866: ['Группа крови', 'Звезда по имени Солнце'],
  shift_jis: ['さくら', '東京事変', '表ソング', '宇多田ヒカル', '夜に駆ける'],
  'euc-jp': ['さくら', '夜に駆ける'],
  gbk: ['月亮代表我的心', '周杰伦', '青花瓷', '我的中国心'],
  big5: ['月亮代表我的心', '鄧麗君', '許功蓋'],
};
const RARE = {
  'iso-8859-2': ['Śnieg i źródło'],
  cp850: ['Café'],
  cp852: ['Łódź'],
  macintosh: ['Café'],
  'windows-1250': ['čaj'],
  gbk: ['联通'],
};
const casesOf = (table) => Object.entries(table).flatMap(([codePage, texts]) => texts.map((text) => [codePage, text]));

test.for([...casesOf(COMMON), ...casesOf(RARE)])(
  'one %s name, %s, is found in every format',
  async ([codePage, text], { scope }) => {
    for (const [ending, list] of Object.entries(LISTS)) {
      const { read, folder } = tree(scope, [`${text}.mp3`], {
        [`l.${ending}`]: iconv.encode(list(`${text}.mp3`, text), codePage),
      });
      expect(await read()).toMatchObject([{ location: `${folder}/${text}.mp3`, title: text }]);
    }
  },
);

test.for(casesOf(COMMON))(
  'with no file name to go by, one %s title, %s, is read right',
  async ([codePage, text], { scope }) => {
    const { read } = tree(scope, ['a.mp3'], { 'l.cue': iconv.encode(LISTS.cue('a.mp3', text), codePage) });
    expect((await read())[0].title).toBe(text);
  },
);

test.for(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
  '%s, with or without a mark, with any line ends',
  async (encoding, { scope }) => {
    for (const [ending, list] of Object.entries(LISTS)) {
      for (const [mark, lineEnd] of [
        ['', '\n'],
        ['\uFEFF', '\r'],
        ['', '\r\n'],
        ['\uFEFF', ' \t\r\n\r\n  '],
      ]) {
        const text = mark + list('夜 é.mp3', 'Ночь').replaceAll('\n', lineEnd);
        const { read, folder } = tree(scope, ['夜 é.mp3'], { [`l.${ending}`]: iconv.encode(text, encoding) });
        expect(await read()).toMatchObject([{ location: `${folder}/夜 é.mp3`, title: 'Ночь' }]);
      }
    }
  },
);

test('a list that is UTF-8 in some lines and Windows-1252 in others', async ({ scope }) => {
  const bytes = Buffer.concat([Buffer.from('\uFEFF日本.mp3\nCafé.mp3\n'), Buffer.from('Noël.mp3\n\x1a', 'latin1')]);
  const names = ['日本.mp3', 'Café.mp3', 'Noël.mp3'];
  expect(await tree(scope, names, { 'l.m3u': bytes }).names()).toEqual(names);
});

test.for([
  ['utf-8', 'Don’t 日本語', 'a.mp3'],
  ['windows-1252', 'Don’t é', 'a.mp3'],
  ['windows-1251', 'Группа крови', 'a.mp3'],
  ['shift_jis', '東京事変', '東京事変/a.mp3'],
  ['windows-1250', 'Dvořák', 'Dvořák - Largo.mp3'],
])('a tag that claims Latin-1 and holds %s', ([encoding, text, file]) => {
  expect(repairTexts([iconv.encode(text, encoding).toString('latin1')], file)).toEqual([text]);
});

test('a damaged byte anywhere in a UTF-8 list costs that byte alone', () => {
  const lines = ['#EXTINF:3,Énergie - Café Tië Lämä-Siçvöfî', 'Jóga Déjà vu à Besançon.mp3'];
  const bytes = Buffer.from(lines.join('\n'));
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] > 0x7f) continue;
    const [first] = readingsOf(Buffer.concat([bytes.subarray(0, at), Buffer.of(0xff), bytes.subarray(at)]), '');
    expect(first().replace('\uFFFD', '')).toBe(lines.join('\n'));
  }
});
