import { type X2jOptions, XMLParser } from 'fast-xml-parser';
import { UserError } from '../../../shared/errors';
import { isWebUrl } from '../../../shared/location';
import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, type PlaylistFormat, positiveNumber } from './format';

const VLC = 'http://www.videolan.org/vlc/playlist';

type Element = Partial<Record<string, unknown[]>>;

const PARSING: X2jOptions = {
  removeNSPrefix: true,
  parseTagValue: false,
  htmlEntities: true,
  transformTagName: (name) => name.toLowerCase(),
  isArray: () => true,
};

let parser: XMLParser | undefined;

const textsIn = (element: Element | undefined, name: string): string[] =>
  (element?.[name] ?? []).filter((value): value is string => typeof value === 'string' && value !== '');

function parseTrack(xml: string, number: number): Element | undefined {
  parser ??= new XMLParser(PARSING);
  try {
    return parser.parse(xml).track?.[0];
  } catch {
    throw new UserError(`Track ${number} in it is not valid XML.`);
  }
}

function resolved(reference: string, base: string): string {
  if (/^([a-z][\w+.-]*:|\\)/i.test(reference)) return reference;
  if (isWebUrl(base) && URL.canParse(reference, base)) return new URL(reference, base).href;
  return reference.startsWith('/') ? reference : base.slice(0, base.lastIndexOf('/') + 1) + reference;
}

/** The base inside the first of these elements, which may have an `xml:base` of its own. */
function baseIn(xml: string, name: string, outer: string): string {
  const tag = new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'i').exec(xml)?.[0] ?? '';
  const own = /xml:base\s*=\s*(["'])(.*?)\1/.exec(tag)?.[2];
  return own ? resolved(own.replaceAll('&amp;', '&'), outer) : outer;
}

function itemOf(track: Element | undefined, base: string): Listed | null {
  const [location] = textsIn(track, 'location');
  if (!location) return null;
  const text = (name: string): string | null => cleanText(textsIn(track, name)[0]);
  const options = (track?.extension ?? []).flatMap((extension) => textsIn(extension as Element, 'option'));
  const option = (name: string): number | undefined =>
    positiveNumber(options.find((each) => each.startsWith(name))?.split('=')[1]);
  const milliseconds = positiveNumber(textsIn(track, 'duration')[0]);
  return {
    reference: resolved(location, base),
    title: text('title'),
    artist: text('creator'),
    album: text('album'),
    durationSeconds: milliseconds && milliseconds / 1000,
    startSeconds: option('start-time='),
    endSeconds: option('stop-time='),
  };
}

/** Each track is parsed by itself: a long list never holds up the clock, and a DOCTYPE's entities are never read. */
function* parse(text: string): Generator<Listed> {
  if (!/<\/(\w+:)?playlist\s*>|<(\w+:)?playlist[^<>]*\/>/i.test(text))
    throw new UserError('It is cut short, or is not XSPF.');
  const base = baseIn(text, 'trackList', baseIn(text, 'playlist', ''));
  let [start, number] = [-1, 0];
  const landmarks = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<(\/?)(?:\w+:)?track(?:\s[^<>]*)?>/gis;
  for (const { 0: tag, 1: slash, index } of text.matchAll(landmarks)) {
    if (slash === '') start = index;
    if (slash !== '/' || start < 0) continue;
    const xml = text.slice(start, index + tag.length);
    const ownBase = xml.includes('xml:base') ? baseIn(xml, 'location', baseIn(xml, 'track', base)) : base;
    const item = itemOf(parseTrack(xml, ++number), ownBase);
    start = -1;
    if (item) yield item;
  }
}

function element(name: string, value: string | number | null | undefined): string {
  const text = String(value ?? '').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return value ? `<${name}>${text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')}</${name}>` : '';
}

function trackOf({ reference, title, artist, album, durationSeconds, startSeconds, endSeconds }: Listed): string {
  const options = [startSeconds && `start-time=${startSeconds}`, endSeconds && `stop-time=${endSeconds}`];
  const extension = options.map((option) => element('vlc:option', option)).join('');
  const children = [
    element('location', reference),
    element('title', title),
    element('creator', artist),
    element('album', album),
    element('duration', Math.round((durationSeconds ?? 0) * 1000)),
    extension && `<extension application="${VLC}/0">${extension}</extension>`,
  ];
  return `    <track>${children.join('')}</track>`;
}

export const xspf: PlaylistFormat = {
  name: 'XSPF',
  endings: ['xspf'],
  usesUris: true,
  isXml: true,
  recognises: (text) => /^\s*</.test(text) && /<(\w+:)?playlist[\s>]/i.test(text),
  entryMarks: [/<(?:\w+:)?track[\s>]/gi],
  parse,
  write: (items, name) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<playlist version="1" xmlns="http://xspf.org/ns/0/" xmlns:vlc="${VLC}/ns/0/">`,
      `  ${element('title', name)}`,
      '  <trackList>',
      ...items.map(trackOf),
      '  </trackList>',
      '</playlist>\n',
    ].join('\n'),
};
