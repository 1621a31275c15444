import { expect, test } from 'vitest';
import { hasHotLoops } from './runtime';
import { planOf, soundOf } from './stream-options';

const to = ['icecast://source:secret@127.0.0.1:8000/live'];

test.each([
  [{}, false],
  [{ to, direct: true }, false],
  [{ to, format: 'aac' }, false],
  [{ format: 'vorbis' }, true],
  [{ to, format: 'flac' }, true],
  [{ to: [...to, `${to[0]}.opus?format=opus`] }, true],
  [{ to, crossfade: '3' }, true],
  [{ to, normalize: true }, true],
  [{ to, trimSilence: true }, true],
  [{ to, airCheck: true }, true],
])('a show with %j needs the optimiser: %s', (given, isNeeded) => {
  const flags = { format: 'mp3', crossfade: '0', titleTemplate: '', ...given };
  expect(hasHotLoops(planOf(flags), soundOf(flags))).toBe(isNeeded);
});
