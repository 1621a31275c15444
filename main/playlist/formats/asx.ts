import { isWebUrl } from '../../../shared/location';
import { cleanText } from '../../codecs/text/tag-text';
import { clockSeconds, type Listed, type PlaylistFormat } from './format';
import { readXml, rootOf } from './xml';

/** Its tags open in one letter case and close in another, and those that hold nothing are often left open. */
const asXml = (text: string): string =>
  text
    .replace(/<\/?[a-z]+/gi, (tag) => tag.toLowerCase())
    .replace(/<\/(ref|entryref|param|duration|moreinfo|base|logo)\s*>/g, '')
    .replace(/(<(?:ref|entryref|param|duration|moreinfo|base|logo)\s[^<>]*[^/<>])>/g, '$1/>');

function parse(text: string): Iterable<Listed> {
  let [references, tags]: [string[], Partial<Listed>] = [[], {}];
  return readXml<Listed>(asXml(text), (found) => ({
    closed({ name, parent, text, attributes: { href, value } }) {
      if (name === 'entryref' && href) found.push({ reference: href.trim() });
      if (name === 'entry') {
        // Several references are one item's alternatives, and mms:// is one that cannot be played.
        const reference = references.find(isWebUrl) ?? references[0];
        if (reference)
          found.push({ ...tags, reference, alternatives: references.filter((each) => each !== reference) });
        [references, tags] = [[], {}];
      }
      if (parent?.name !== 'entry') return;
      if (name === 'ref' && href) references.push(href.trim());
      if (name === 'title') tags.title = cleanText(text);
      if (name === 'author') tags.artist = cleanText(text);
      if (name === 'duration') tags.durationSeconds = clockSeconds(value);
    },
  }));
}

export const asx: PlaylistFormat = {
  name: 'ASX',
  endings: ['asx', 'wax', 'wvx'],
  isXml: true,
  recognises: (text) => rootOf(text) === 'asx',
  entryMarks: [/<entry/gi],
  parse,
};
