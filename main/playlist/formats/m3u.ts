import { cleanText } from '../../codecs/text/tag-text';
import { hasAudioEnding } from '../file-kinds';
import { type Listed, linesOf, type PlaylistFormat, positiveNumber, readCredit, writeCredit } from './format';
import { titleWithRemix } from './virtualdj';

const MAX_NOTE_LENGTH = 4000;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The title follows the first comma that is not inside an attribute's quotes. */
function splitInfo(info: string): [length: string, credit: string] {
  const comma = info.replace(/=\s*"[^"]*"/g, (attribute) => '_'.repeat(attribute.length)).indexOf(',');
  return comma < 0 ? [info, ''] : [info.slice(0, comma), info.slice(comma + 1)];
}

/** VirtualDJ writes fields that look like XML, and escapes them only sometimes. */
function virtualDjTags(note = ''): Partial<Listed> {
  const field = (name: string): string | undefined =>
    new RegExp(`<${name}>(.*?)</${name}>`, 'i')
      .exec(note.slice(0, MAX_NOTE_LENGTH))?.[1]
      ?.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity] ?? '');
  const [title, artist, durationSeconds] = [
    titleWithRemix(field('title'), field('remix')),
    cleanText(field('artist')),
    positiveNumber(field('songlength')),
  ];
  return { ...(title && { title }), ...(artist && { artist }), ...(durationSeconds && { durationSeconds }) };
}

function itemOf(reference: string, notes: Map<string, string>): Listed {
  const [length, credit] = splitInfo(notes.get('extinf') ?? '');
  return {
    reference,
    ...readCredit(credit, notes.get('extart')),
    album: cleanText(notes.get('extalb')),
    durationSeconds: positiveNumber(length),
    startSeconds: positiveNumber(notes.get('start-time')),
    endSeconds: positiveNumber(notes.get('stop-time')),
    ...(notes.has('extvdj') && virtualDjTags(notes.get('extvdj'))),
  };
}

function* parse(text: string): Generator<Listed> {
  let notes = new Map<string, string>();
  for (const line of linesOf(text)) {
    const [, name, value = ''] = /^#EXTVLCOPT:([\w-]+)=(.*)/i.exec(line) ?? /^# ?(EXT[\w-]+) *:(.*)/i.exec(line) ?? [];
    if (name) {
      notes.set(name.toLowerCase(), value.trim());
    } else if (!line.startsWith('#')) {
      yield itemOf(line, notes);
      notes = new Map();
    } else if (hasAudioEnding(line)) {
      yield { ...itemOf(line, notes), isDoubtful: true };
      notes = new Map();
    }
  }
}

function linesFor(item: Listed): string[] {
  const { credit, statedArtist } = writeCredit(item);
  const lines = [
    `#EXTINF:${Math.round(item.durationSeconds ?? -1)},${credit}`,
    statedArtist !== undefined && `#EXTART:${statedArtist}`,
    item.album && `#EXTALB:${item.album}`,
    item.startSeconds && `#EXTVLCOPT:start-time=${item.startSeconds}`,
    item.endSeconds && `#EXTVLCOPT:stop-time=${item.endSeconds}`,
    item.reference,
  ];
  return lines.filter((line) => typeof line === 'string');
}

export const m3u: PlaylistFormat = {
  name: 'M3U8',
  endings: ['m3u8', 'm3u'],
  recognises: (text) => /^\s*#EXTM3U/i.test(text),
  entryMarks: [/^[ \t]*[^#\s]/gm],
  parse,
  write: (items) => ['#EXTM3U', ...items.flatMap(linesFor), ''].join('\n'),
};
