import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, type PlaylistFormat, positiveNumber } from './format';
import { readXml, rootOf } from './xml';

/** VirtualDJ keeps what stands in a title's brackets as a field of its own. */
export function titleWithRemix(title: string | undefined, remix: string | undefined): string | null {
  const [name, version] = [cleanText(title), cleanText(remix)];
  return name && version && !name.includes(`(${version})`) ? `${name} (${version})` : name;
}

function parse(text: string): Listed[] {
  const songs = readXml<{ place: number; item: Listed }>(text, (found) => ({
    opened({ name, attributes: { path, title, remix, artist, key, songlength, bpm, idx } }) {
      if (name !== 'song' || !path) return;
      const names = { title: titleWithRemix(title, remix), artist: cleanText(artist), key: cleanText(key) };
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
