import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { logShows } from './log-shows';

const LOST = { kind: 'waiting', message: 'Lost.' };

/** A show on one server, moved by hand. */
function show() {
  const station = Object.assign(new EventEmitter(), {
    state: null,
    silentSeconds: 0,
    console: {},
    recorder: { file: null },
  });
  let [now, kept] = [0, null];
  logShows(
    station,
    (log) => (kept = log),
    () => now,
  );
  function become(state, current = null) {
    const destinations = [{ id: 'a', label: 'A', state, listeners: current === null ? null : { current } }];
    station.state = { phase: state === LOST ? 'reconnecting' : 'live', micDropouts: 0, destinations };
    station.emit('destination');
    station.emit('state', station.state);
  }
  function second(marks = {}) {
    now += 1000;
    station.emit('sample', { destinations: [{ id: 'a', ...marks }] });
  }
  become({ kind: 'live' });
  return { become, second, end: () => station.emit('ended') && kept };
}

test.each([
  ['the link breaks', ({ become }) => become(LOST), [3, null]],
  ['the count changes', ({ become }) => become({ kind: 'live' }, 2), [3, 2]],
  ['the show ends', () => {}, [3]],
])('a count that was shown is in the log, even if %s before the next sample', (_, happen, counts) => {
  const driven = show();
  driven.second();
  driven.become({ kind: 'live' }, 3);
  happen(driven);
  expect(driven.end().listeners.map(([, count]) => count)).toEqual(counts);
});

test('audio dropped during an outage is not blamed on a slow link, and audio dropped on a live one is', () => {
  const { become, second, end } = show();
  become(LOST);
  second({ dropped: true });
  become({ kind: 'live' });
  second({ dropped: true, reconnected: true });
  second();
  second({ dropped: true });
  expect(end().incidents.map(({ at, kind }) => [at, kind])).toEqual([
    [1000, 'reconnection'],
    [4000, 'gap'],
  ]);
});
