import { expect, test } from 'vitest';
import { DEFAULT_ENCODING } from '../../../shared/encoding';
import { SERVER_DEFAULTS } from '../../../shared/server';
import { ManualTime } from '../../../tests/support/manual-time';
import { bytesOf } from '../../codecs/frame';
import { silentMp3Frame } from '../../codecs/mp3-frame';
import { AirCheck } from './air-check';
import { Ledger } from './ledger';

const BLANK = silentMp3Frame(DEFAULT_ENCODING);

function numbered(number) {
  const data = Buffer.from(BLANK.data);
  data.writeUInt32BE(number, 40);
  return { ...BLANK, data };
}

/** A server that gives each new listener a burst of four seconds. */
function rig() {
  const [time, ledger, sent] = [new ManualTime(), new Ledger(), []];
  const server = { pass: (frames) => frames, mix: 'sounding', status: 200, onAudio: null };
  const tune = (_server, { onAudio, signal }) =>
    new Promise((resolve) => {
      if (server.status === null) return;
      if (server.status !== 200) return resolve(server.status);
      server.onAudio = (frames) => signal.aborted || onAudio(bytesOf(server.pass(frames)));
      server.onAudio(sent.slice(-Math.round(4 / BLANK.seconds)));
      signal.addEventListener('abort', () => resolve(200));
    });
  const client = { mixState: () => server.mix, isListed: () => true, changed() {} };
  const check = new AirCheck(SERVER_DEFAULTS, ledger, client, time, tune);
  async function play(seconds) {
    for (const end = time.now() + seconds * 1000; time.now() < end; ) {
      await time.run(BLANK.seconds * 4000, BLANK.seconds * 4000);
      const frames = [0, 1, 2, 3].map((offset) => numbered(sent.length + offset));
      sent.push(...frames);
      ledger.record(frames, time.now());
      server.onAudio?.(frames);
    }
  }
  return { time, server, check, play };
}

test('reports the delay and the buffer that a listener has, and they do not drift', async () => {
  const { check, play } = rig();
  await play(200);
  expect(check.state).toEqual({ kind: 'heard' });
  expect(check.readings).toEqual({ bufferSeconds: expect.closeTo(4, 0), delaySeconds: expect.closeTo(4, 0) });
});

test.each([
  ['stalled', { pass: () => [] }],
  ['other', { pass: (frames) => frames.map(() => numbered(1e9)) }],
  ['other', { pass: (frames) => frames.map(() => BLANK) }],
  ['silent', { mix: 'silent' }],
])('raises “%s” within 10 s, and clears it', async (fault, change) => {
  const { server, check, play } = rig();
  await play(20);
  const healthy = { pass: server.pass, mix: server.mix };
  Object.assign(server, change);
  await play(9);
  expect(check.state).toMatchObject({ kind: 'alarm', fault });
  Object.assign(server, healthy);
  await play(3);
  expect(check.state.kind).toBe('heard');
});

test('a freeze of our own, or a server that will not let us listen, is no alarm', async () => {
  const [frozen, barred] = [rig(), rig()];
  await frozen.play(5);
  frozen.time.freeze(60_000);
  frozen.time.advance(0);
  barred.server.status = 401;
  await barred.play(30);
  expect([frozen.check.state.kind, barred.check.state.kind]).toEqual(['heard', 'unavailable']);
});

// Icecast counts a listener before it answers, and for a while after it has left.
test.each([
  ['has not answered yet', null, 1, null],
  ['never answers', null, 5, 0],
  ['has just let us in', 200, 1, null],
  ['let us in a while ago', 200, 5, 1],
  ['has just been tuned to again', 200, 12, null],
  ['refuses us', 401, 1, 0],
])('the check’s share of the listeners, when the server %s', async (_, status, seconds, share) => {
  const { server, check, play } = rig();
  server.status = status;
  await play(seconds);
  expect(check.ownListeners).toBe(share);
});

test('a station that encodes the show again is not taken for a relay because its silence is like ours', async () => {
  const [time, ledger, states] = [new ManualTime(), new Ledger(), []];
  let hear = (_bytes) => {};
  const tune = (_server, { onAudio }) => {
    hear = onAudio;
    return new Promise(() => {});
  };
  const client = { mixState: () => 'paused', isListed: () => true, changed: ({ kind }) => states.push(kind) };
  const check = new AirCheck({ ...SERVER_DEFAULTS, listenUrl: 'http://127.0.0.1/a' }, ledger, client, time, tune);
  for (let frame = 0; frame < 1000; frame++) {
    await time.run(BLANK.seconds * 1000, BLANK.seconds * 1000);
    const isSilent = frame > 100 && frame < 300;
    ledger.record([isSilent ? BLANK : numbered(frame + 1)], time.now());
    hear((isSilent ? BLANK : numbered(1e9 + frame)).data);
  }
  check.stop();
  expect(states.filter((kind) => kind === 'heard' || kind === 'alarm')).toEqual([]);
});
