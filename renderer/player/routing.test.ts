import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_PREFERENCES } from '../../shared/settings';
import { routingOf } from './routing';

test('with any settings, speakers never give an open microphone the voice, the stream, a cue or an alarm', () => {
  const switches = ['mutesSpeakers', 'splitsCue', 'hearsOwnVoice', 'soundsAlarm', 'isCueing'];
  const choices = fc.record({
    ...Object.fromEntries(switches.map((name) => [name, fc.boolean()])),
    mode: fc.constantFrom('studio', 'stream', 'server'),
    cueDevice: fc.constantFrom(null, ''),
  });
  fc.assert(
    fc.property(choices, (chosen) => {
      const routing = routingOf({ ...DEFAULT_PREFERENCES, ...chosen }, { ...chosen, isMicOpen: true });
      expect(routing).toMatchObject({ voice: 0, mayRing: false, cue: { level: 0 } });
      expect(routing.monitor.level).toBeLessThanOrEqual(chosen.mode === 'studio' ? 0.12 : 0);
    }),
  );
});
