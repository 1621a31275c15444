import { expect } from 'vitest';
import { between, component, decibels, longestQuietSeconds, RATE, steepestStep, tone } from '../support/audio';
import { drivenShow } from '../support/driven';
import { test } from '../support/test';

/** Sends a 1000 Hz tone to the microphone as time passes, except while it is held up. */
function talker({ station, play }, isLine = false) {
  const input = station.console.microphone.connect(isLine);
  let [sent, due] = [0, 0];
  return async (seconds, { isHeldUp = false } = {}) => {
    for (let step = 0; step < seconds * 20; step++) {
      due += RATE / 20;
      if (!isHeldUp) {
        input.push(
          Float32Array.from(
            { length: 2 * (due - sent) },
            (_, at) => 0.2 * Math.sin((2000 * Math.PI * (sent + (at >> 1))) / RATE),
          ),
        );
        sent = due;
      }
      await play(0.05);
    }
  };
}

const levelDb = (audio, at, hertz, full) =>
  Math.round(decibels(component(between(audio, at, at + 0.1), hertz).level / full)) + 0;

test('the monitor gets the very programme, ducked, without the voice', async ({ scope }) => {
  const file = await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 20 });
  const show = await drivenShow(scope, [file], {
    encoding: { format: 'flac', bitrate: 0 },
    sound: { ceilingDb: -1.5 },
  });
  const monitored = [];
  show.station.console.setMonitor((block) => monitored.push(...block.filter((_, at) => at % 2 === 0)));
  const talk = talker(show);
  await talk(1);
  show.station.console.microphone.setOpen(true);
  await talk(1);
  const [aired, monitor] = [await show.stop(), Float32Array.from(monitored)];
  expect(between(aired, 0, 0.9).every((sample, at) => Math.abs(sample - monitor[at]) < 0.0001)).toBe(true);
  expect([aired, monitor].map((audio) => levelDb(audio, 1.5, 400, 0.5))).toEqual([-14, -14]);
  expect([levelDb(aired, 1.5, 1000, 0.2), levelDb(monitor, 1.5, 1000, 0.2) < -60]).toEqual([0, true]);
});

test.for([
  ['a microphone drops out once, is counted and told of', false, 1],
  ['a line input rides it out', true, 0],
])('held up for 200 ms again and again, %s', async ([, isLine, dropouts], { scope }) => {
  const show = await drivenShow(scope, [await tone(`${scope.folder()}/a.flac`, { level: 0, seconds: 70, rate: 8000 })]);
  const [talk, notices] = [talker(show, isLine), []];
  show.station.on('notice', ({ text }) => notices.push(text));
  await talk(1);
  show.station.console.microphone.setOpen(true);
  for (let round = 0; round < 4; round++) {
    await talk(1.5);
    await talk(0.2, { isHeldUp: true });
  }
  await talk(1);
  expect(show.station.state).toMatchObject({ mic: 'open', micDropouts: dropouts });
  expect(notices).toEqual(Array(dropouts).fill(expect.stringMatching(/dropped out for [12]\d\d ms \(1 dropout/)));
  expect(longestQuietSeconds(between(await show.stop(), isLine ? 1.2 : 3.2, 8.5))).toBeLessThan(0.001);
});

test.for([
  ['a short cart', 0.5, 5],
  ['a bed that is too long to keep in memory @long', 62, 66],
])(
  '%s loops without a seam, is ducked by the microphone, and fades when it is stopped',
  async ([, seconds, played], { scope }) => {
    const bed = await tone(`${scope.folder()}/bed.flac`, { hertz: 400, seconds });
    const show = await drivenShow(
      scope,
      [await tone(`${scope.folder()}/a.flac`, { level: 0, seconds: 80, rate: 8000 })],
      {
        prepare: ({ console }) => Object.assign(console.carts, { loops: [true] }).assign([bed]),
      },
    );
    const { station, play } = show;
    await play(0.5);
    station.console.carts.press(0, station.sound);
    await play(played - 0.5);
    const talk = talker(show);
    station.console.microphone.setOpen(true);
    await talk(1);
    station.console.microphone.setOpen(false);
    await play(1.5);
    station.console.carts.press(0, station.sound);
    await play(2);
    const audio = await show.stop();
    // A lost or repeated sample would shift the phase, and lower this.
    expect(component(between(audio, 1, played - 0.2), 400).level).toBeGreaterThan(0.47);
    expect(steepestStep(between(audio, 1, played - 0.2))).toBeLessThan(0.035);
    expect([0.7, 2.2, 2.9].map((after) => levelDb(audio, played + after, 400, 0.475))).toEqual([
      -14,
      0,
      expect.toSatisfy((level) => level < 0 && level > -6),
    ]);
    expect(levelDb(audio, played + 3.8, 400, 0.475)).toBeLessThan(-60);
  },
);
