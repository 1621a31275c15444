import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Order } from './order';
import { Playlists } from './playlists';

function rig(names, cursor = {}) {
  const playlists = new Playlists();
  const entries = playlists.insert(
    1,
    [...names].map((location) => ({ location })),
  );
  const order = new Order(playlists, cursor);
  const play = (turns) =>
    Array.from({ length: turns }, () => {
      const [turn] = order.peek(1);
      if (turn) order.begin(turn);
      return turn?.entry.location ?? '.';
    }).join('');
  return { playlists, order, play, id: Object.fromEntries(entries.map(({ location, id }) => [location, id])) };
}

test('plays in order, and loops only if asked', () => {
  expect(rig('abc').play(5)).toBe('abc..');
  expect(rig('abc', { loop: true }).play(7)).toBe('abcabca');
});

test('a shuffle plays everything once a round, and never the same track twice running', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 8 }), (seed, length) => {
      const names = 'abcdefgh'.slice(0, length);
      const heard = rig(names, { loop: true, shuffle: true, seed }).play(length * 3);
      for (const round of heard.match(new RegExp(`.{${length}}`, 'g'))) expect([...round].sort().join('')).toBe(names);
      expect(heard).not.toMatch(/(.)\1/);
    }),
  );
});

test('keeps its place when the playing entry is removed', () => {
  const { playlists, play, id } = rig('abcd');
  play(2);
  playlists.remove(1, [id.a, id.b]);
  expect(play(3)).toBe('cd.');
});

test('a looped list of nothing but bad files has nothing to play', () => {
  const { playlists, play, id } = rig('ab', { loop: true });
  playlists.update([id.a, id.b].map((each) => ({ id: each, problem: 'Bad.' })));
  expect(play(2)).toBe('..');
});
