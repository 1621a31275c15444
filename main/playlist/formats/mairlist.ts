import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, type PlaylistFormat, positiveNumber } from './format';
import { type Element, readXml, rootOf } from './xml';

const MARKERS = new Map<string, 'cueIn' | 'introEnd' | 'segueAt' | 'cueOut'>([
  ['cuein', 'cueIn'],
  ['ramp1', 'introEnd'],
  ['startnext', 'segueAt'],
  ['cueout', 'cueOut'],
]);

/** A container's items are read as if they stood in the list themselves. */
function parse(text: string): Iterable<Listed> {
  const items = new WeakMap<Element, Partial<Listed>>();
  return readXml<Listed>(text, (found) => ({
    opened: (element) => void (element.name === 'playlistitem' && items.set(element, {})),
    closed(element) {
      const { name, parent, text, attributes } = element;
      const own = items.get(element);
      if (own?.reference) found.push({ ...own, reference: own.reference });
      const holder = name === 'marker' ? parent?.parent : parent;
      const item = holder && items.get(holder);
      if (!item) return;
      if (name === 'filename' || name === 'url') item.reference = text.trim();
      if (name === 'title' || name === 'artist') item[name] = cleanText(text);
      if (name === 'duration') item.durationSeconds = positiveNumber(text);
      const [type = '', seconds] = [attributes.type?.toLowerCase(), positiveNumber(attributes.position)];
      const point = MARKERS.get(type);
      if (point) item[point] = seconds;
      // The next item starts with the fade, unless it has a marker of its own.
      if (type === 'fadeout') item.segueAt ??= seconds;
    },
  }));
}

export const mairlist: PlaylistFormat = {
  name: 'mAirList',
  endings: ['mlp'],
  isXml: true,
  recognises: (text) => rootOf(text) === 'playlist' && /<PlaylistItem[\s>]/i.test(text),
  entryMarks: [/<PlaylistItem[\s>]/gi],
  parse,
};
