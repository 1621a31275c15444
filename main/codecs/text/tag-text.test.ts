import { expect, test } from 'vitest';
import { splitArtistAndTitle } from './tag-text';

test.each([' ', '\u00a0', '\u202f', '\u3000'])('artist and title part at a dash between any spaces (%j)', (space) => {
  expect(splitArtistAndTitle(`01.${space}Ada${space}-${space}Blue`)).toEqual({ artist: 'Ada', title: 'Blue' });
});
