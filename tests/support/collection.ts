import fs from 'node:fs';
import path from 'node:path';
import { tone } from './audio';

const WIDTHS = { title: 60, artist: 50, album: 50, genre: 20, date: 4, bpm: 5, key: 3 };
const BLANKS = { date: '1111', bpm: '222.2', key: 'K_K' };
const NAMES = { mp3: { bpm: 'TBPM', key: 'TKEY' }, flac: { key: 'INITIALKEY' } };
const blankFor = (field) => BLANKS[field] ?? `<${field}é`.padEnd(WIDTHS[field] - 1, '_');

/** Writes tagged, playable files with no ffmpeg for each: the tags are put into blanks. Every file's audio is its own. */
export async function trackWriter(folder: string, { seconds = 0.5, ending = 'mp3' } = {}) {
  const tags = Object.fromEntries(Object.keys(WIDTHS).map((field) => [NAMES[ending][field] ?? field, blankFor(field)]));
  const made = await tone(`${folder}/.blank.${ending}`, { seconds, tags });
  const template = fs.readFileSync(made);
  fs.rmSync(made);
  let written = 0;
  return (name: string, fields = {}) => {
    const [file, bytes] = [path.join(folder, name), Buffer.from(template)];
    for (const [field, width] of Object.entries(WIDTHS)) {
      const at = template.indexOf(blankFor(field));
      bytes.fill(' ', at, at + width).write(String(fields[field] ?? ''), at, width);
    }
    bytes.writeUInt32BE(++written, bytes.length - 2 ** Math.floor(Math.log2(bytes.length / 2)) + 100);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes);
    return file;
  };
}

const SYLLABLES = 'a la lo ve ni ght sun ra ka mi do re the son é ber tö ta mo be an in fi da ce ri'.split(' ');
const GENRES = ['House', 'Techno', 'Disco', 'Soul', 'Jazz', 'Rock', 'Pop', 'Reggae', 'Ambient', 'Hip-Hop', 'Folk'];
const KANJI = '夜空東京恋花雨風海月光夢';

/** Albums of ten, of which one in five is FLAC. It is the same every time. */
export async function writeCollection(folder: string, size: number) {
  const writers = { mp3: await trackWriter(folder), flac: await trackWriter(folder, { ending: 'flac', seconds: 0.2 }) };
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const word = () => some(3, () => SYLLABLES[below(SYLLABLES.length)]).join('');
  const words = (most) =>
    below(30) === 0
      ? some(5, () => KANJI[below(KANJI.length)]).join('')
      : some(most, () => word().replace(/^./, (first) => first.toUpperCase())).join(' ');
  const artists = Array.from({ length: Math.ceil(size / 30) }, () => words(3));
  for (let album = 0; album * 10 < size; album++) {
    const shared = {
      artist: artists[below(artists.length)],
      album: words(3),
      genre: GENRES[below(GENRES.length)],
      date: 1965 + below(60),
    };
    const ending = album % 5 === 4 ? 'flac' : 'mp3';
    for (let track = 1; track <= 10; track++) {
      const own = { title: words(4), bpm: 80 + below(80), key: `${1 + below(12)}${'AB'[below(2)]}` };
      writers[ending](`${shared.artist}/${album} ${shared.album}/${track} ${own.title}.${ending}`, {
        ...shared,
        ...own,
      });
    }
  }
}
