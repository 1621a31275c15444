import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventPipe } from './event-pipe';

function rig() {
  const [pieces, received] = [[], []];
  let text = '';
  const pipe = new EventPipe((piece, isLast) => {
    pieces.push(piece);
    text += piece;
    if (isLast) received.push(text);
    if (isLast) text = '';
  });
  return { pipe, pieces, received };
}

test('any value comes out as its JSON, at once if it is short', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const { pipe, received } = rig();
      pipe.send({ value, left: undefined }, true);
      expect(received).toEqual([JSON.stringify({ value })]);
    }),
  );
});

test('a long one goes in small pieces, one to each turn of the loop, and what follows keeps its place', async () => {
  const { pipe, pieces, received } = rig();
  const entries = Array.from({ length: 20_000 }, (_, id) => ({ id, location: `/music/${id}.mp3` }));
  const events = [{ payload: { playlists: [{ entries }] } }, { name: 'state' }];
  pipe.send(events[0], true);
  pipe.send(events[1], false);
  expect(pieces).toHaveLength(1);
  await expect.poll(() => received.length).toBe(2);
  expect(received).toEqual(events.map((event) => JSON.stringify(event)));
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(120_000);
});
