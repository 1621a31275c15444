import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, linesOf, type PlaylistFormat, positiveNumber, readCredit, writeCredit } from './format';

type Keys = Partial<Record<string, string>>;

const KEYS = 'file|title|length|artist|album|start|stop';
const KEY_LINE = new RegExp(`^(${KEYS})\\s*(\\d*)\\s*[=:](.*)`, 'i');

/** Entries go by their numbers, whatever order the keys are in and whatever the stated count. */
function* parse(text: string): Generator<Listed> {
  const numbered = new Map<number, Keys[]>();
  for (const line of linesOf(text)) {
    const [, name, number, value = ''] = KEY_LINE.exec(line) ?? [];
    if (!name) continue;
    const key = name.toLowerCase();
    const entries = numbered.get(Number(number)) ?? [];
    numbered.set(Number(number), entries);
    // Lists that were pasted together use a number twice.
    const last = entries.at(-1);
    if (last && last[key] === undefined) last[key] = value.trim();
    else entries.push({ [key]: value.trim() });
  }
  const inOrder = [...numbered].sort(([a], [b]) => a - b).flatMap(([, entries]) => entries);
  for (const { file, title, artist, album, length, start, stop } of inOrder) {
    if (!file) continue;
    yield {
      reference: file,
      ...readCredit(title, artist),
      album: cleanText(album),
      durationSeconds: positiveNumber(length),
      startSeconds: positiveNumber(start),
      endSeconds: positiveNumber(stop),
    };
  }
}

/** Other players pass over the keys after Length. */
function linesFor(item: Listed, index: number): string[] {
  const { credit, statedArtist } = writeCredit(item);
  const keys = {
    File: item.reference,
    Title: credit || undefined,
    Length: Math.round(item.durationSeconds ?? -1),
    Artist: statedArtist,
    Album: item.album ?? undefined,
    Start: item.startSeconds || undefined,
    Stop: item.endSeconds ?? undefined,
  };
  return Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key}${index + 1}=${value}`));
}

export const pls: PlaylistFormat = {
  name: 'PLS',
  endings: ['pls'],
  recognises: (text) => /^[ \t]*(\[playlist\][ \t]*$|file\d+[ \t]*=)/im.test(text),
  entryMarks: KEYS.split('|').map((key) => new RegExp(`^[ \\t]*${key}[ \\t\\d]*[=:]`, 'gim')),
  parse,
  write: (items) =>
    ['[playlist]', ...items.flatMap(linesFor), `NumberOfEntries=${items.length}`, 'Version=2', ''].join('\n'),
};
