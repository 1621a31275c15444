import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, type PlaylistFormat, positiveNumber } from './format';
import { readXml, rootOf } from './xml';

function parse(text: string): Listed[] {
  const songs = readXml<{ place: number; item: Listed }>(text, (found) => ({
    opened({ name, attributes: { path, title, artist, key, songlength, bpm, idx } }) {
      if (name !== 'song' || !path) return;
      const names = { title: cleanText(title), artist: cleanText(artist), key: cleanText(key) };
      const item = { reference: path, ...names, durationSeconds: positiveNumber(songlength), bpm: positiveNumber(bpm) };
      found.push({ place: Number(idx) || 0, item });
    },
  }));
  return [...songs].sort((a, b) => a.place - b.place).map(({ item }) => item);
}

export const virtualDj: PlaylistFormat = {
  name: 'VirtualDJ folder',
  endings: ['vdjfolder'],
  isXml: true,
  recognises: (text) => rootOf(text) === 'virtualfolder',
  entryMarks: [/<song\s/gi],
  parse,
};
