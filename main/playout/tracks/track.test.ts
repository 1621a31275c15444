import fs from 'node:fs';
import { expect } from 'vitest';
import { ENTRY_DEFAULTS } from '../../../shared/entry';
import { UNTOUCHED_SOUND } from '../../../shared/sound';
import { component, RATE, tone } from '../../../tests/support/audio';
import { firstOf } from '../../../tests/support/cases';
import { ManualTime } from '../../../tests/support/manual-time';
import { childrenOf, sleep, until } from '../../../tests/support/scope';
import { test } from '../../../tests/support/test';
import { startOrigin } from '../../../tests/support/web';
import { TrackLevel } from '../../audio/effects/track-level';
import { PcmSink } from './pcm-sink';
import { Track } from './track';

function open(scope, location, fromSeconds = 0, isNear = true, pickedFor = null) {
  const time = new ManualTime();
  const [entry, source] = [{ ...ENTRY_DEFAULTS, id: 1, location, pickedFor }, { sound: UNTOUCHED_SOUND }];
  const sink = new PcmSink(entry, fromSeconds, new TrackLevel(() => null, source), source);
  const track = new Track(entry, fromSeconds, { failed: expect.unreachable, restarted() {}, learned() {} }, time, sink);
  scope.defer(() => track.stop());
  if (isNear) track.approach();
  async function drain(eachStep = () => {}) {
    const pieces = [];
    for (; !track.deck.finished; await sleep(10)) {
      pieces.push(...track.deck.read(track.deck.bufferedFrames).map((piece) => piece.slice()));
      eachStep();
    }
    return new Float32Array(Buffer.concat(pieces.map((piece) => Buffer.from(piece.buffer))).buffer);
  }
  return { track, time, drain };
}

/** How far the left channel strays from the tone that the file was made of. */
function errorOf(samples, fromSeconds = 0) {
  let worst = 0;
  for (let frame = 2000; frame < samples.length / 2 - 2000; frame++) {
    const wanted = 0.5 * Math.sin(2 * Math.PI * 203.3 * (fromSeconds + frame / RATE));
    worst = Math.max(worst, Math.abs(samples[frame * 2] - wanted));
  }
  return worst;
}

const KINDS = ['wav', 'flac', 'mp3', 'ogg', 'opus', 'm4a'].flatMap((ending) =>
  [22050, 44100, 48000].map((rate) => [ending, rate]),
);

test.for(firstOf(5, KINDS))(
  'a %s at %i Hz decodes to its exact length, from its start or any point',
  async ([ending, rate], { scope }) => {
    const file = await tone(`${scope.folder()}/a.${ending}`, { hertz: 203.3, seconds: 4, rate, channels: 1 });
    for (const from of [0, 2.7]) {
      const samples = await open(scope, file, from).drain();
      expect(Math.abs(samples.length / 2 - (4 - from) * RATE)).toBeLessThan(3);
      expect(errorOf(samples, from)).toBeLessThan(0.1);
    }
  },
);

test.for(['SIGKILL', 'SIGSTOP'])(
  'after %s, a new decoder carries on from the same sample',
  async (signal, { scope }) => {
    const file = await tone(`${scope.folder()}/a.flac`, { hertz: 203.3, seconds: 30 });
    const { track, time, drain } = open(scope, file);
    await until(() => track.deck.bufferedFrames >= 10 * RATE);
    const decoders = () => childrenOf(process.pid).filter(({ command }) => command.includes(file));
    const [victim] = decoders();
    process.kill(victim.pid, signal);
    const samples = await drain(() => decoders()[0]?.pid === victim.pid && time.advance(100));
    expect(samples.length / 2).toBe(30 * RATE);
    expect(errorOf(samples)).toBeLessThan(0.001);
  },
);

test.for(firstOf(1, ['mp3', 'wma', 'aac', 'opus']))(
  'a waiting %s keeps no decoder, and plays the very same samples',
  async (ending, { scope }) => {
    const file = await tone(`${scope.folder()}/a.${ending}`, { hertz: '200+t', seconds: 19, rate: 24000, channels: 1 });
    const whole = await open(scope, file, 2).drain();
    const { track, drain } = open(scope, file, 2, false);
    await until(() => !track.deck.hasRoom && !childrenOf(process.pid).some(({ command }) => command.includes(file)));
    track.approach();
    expect(Buffer.from((await drain()).buffer).equals(Buffer.from(whole.buffer))).toBe(true);
  },
);

test.for([
  [null, 3000],
  ['relay', 300],
])(
  'a station picked for %s that stops sending is left after %i ms without sound',
  async ([pickedFor, patienceMs], { scope }) => {
    const sound = fs.readFileSync(await tone(`${scope.folder()}/a.mp3`, { seconds: 5 }));
    const origin = await startOrigin(scope, (_, response) =>
      response.writeHead(200, { 'icy-name': 'Other' }).write(sound),
    );
    const [time, source, problems] = [new ManualTime(), { sound: UNTOUCHED_SOUND }, []];
    const entry = { ...ENTRY_DEFAULTS, id: 1, location: origin.url, pickedFor };
    const client = { failed: (problem) => problems.push(problem), learned() {}, mayBeLeft: () => true };
    const track = new Track(entry, 0, client, time, new PcmSink(entry, 0, new TrackLevel(() => null, source), source));
    scope.defer(() => track.stop());
    await until(() => track.deck.ready);
    time.advance(250);
    track.deck.read(track.deck.bufferedFrames + 1);
    const miss = (milliseconds) => {
      track.wasDue((milliseconds * RATE) / 1000);
      time.advance(milliseconds);
    };
    miss(0);
    miss(patienceMs - 50);
    expect(problems).toEqual([]);
    miss(300);
    expect(problems).toEqual([expect.stringContaining('The stream broke off')]);
  },
);

test.for([
  ['relay', 5],
  [null, 20],
])(
  'a station that waits for its turn, picked for %s, keeps its newest %i s',
  async ([pickedFor, seconds], { scope }) => {
    const audio = fs.readFileSync(await tone(`${scope.folder()}/a.mp3`, { seconds: 21 }));
    const { url } = await startOrigin(scope, (_, response) =>
      response.writeHead(200, { 'icy-name': 'Far' }).write(audio),
    );
    const { track, time } = open(scope, `${url}/live`, 0, true, pickedFor);
    await until(() => track.deck.bufferedFrames >= 20 * RATE);
    time.advance(250);
    expect(Math.min(20, track.deck.bufferedFrames / RATE)).toBe(seconds);
    expect([track.deck.ready, track.positionSeconds]).toEqual([true, 0]);
  },
);

test.for([
  ['mp3', '32k'],
  ['mp3', '128k'],
  ['mp3', '320k'],
  ['aac', '48k'],
  ['aac', '128k'],
])(
  'a station in %s at %s, joined in the middle of a frame, sounds from a burst of 3 s or 20 kB',
  async ([ending, bitrate], { scope }) => {
    const file = await tone(`${scope.folder()}/a.${ending}`, { seconds: 20, args: ['-b:a', bitrate] });
    const audio = fs.readFileSync(file);
    const burst = audio.subarray(3001, 3001 + Math.max(20_000, (audio.length * 3) / 20));
    const { url } = await startOrigin(scope, (_, response) =>
      response.writeHead(200, { 'icy-name': 'Far' }).write(burst),
    );
    const { track } = open(scope, `${url}/live`);
    await until(() => track.deck.ready);
    const left = track.deck.read(RATE / 2)[0].filter((_, index) => index % 2 === 0);
    expect(component(left.subarray(RATE / 4), 440).level).toBeGreaterThan(0.4);
  },
);
