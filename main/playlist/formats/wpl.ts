import { UserError } from '../../../shared/errors';
import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, millisecondsIn, type PlaylistFormat } from './format';
import { readXml, rootOf } from './xml';

function parse(text: string): Iterable<Listed> {
  if (/<smartPlaylist[\s>]/i.test(text) && !/<media\s/i.test(text))
    throw new UserError('It is an auto playlist, with rules and no files. Put its tracks in an ordinary playlist.');
  return readXml<Listed>(text, (found) => ({
    opened({ name, attributes: { src, tracktitle, trackartist, albumtitle, duration } }) {
      if (name !== 'media' || !src) return;
      const [title, artist, album] = [tracktitle, trackartist, albumtitle].map(cleanText);
      found.push({ reference: src, title, artist, album, durationSeconds: millisecondsIn(duration) });
    },
  }));
}

/** Windows Media Player's, and Zune's. */
export const wpl: PlaylistFormat = {
  name: 'WPL',
  endings: ['wpl', 'zpl'],
  isXml: true,
  recognises: (text) => rootOf(text) === 'smil',
  entryMarks: [/<media\s/gi],
  parse,
};
