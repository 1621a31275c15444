import fs from 'node:fs';
import { expect } from 'vitest';
import {
  between,
  component,
  longestQuietSeconds,
  passages,
  RATE,
  sounding,
  steepestStep,
  tone,
  tonesHeard,
} from '../support/audio';
import { firstOf } from '../support/cases';
import { drivenShow } from '../support/driven';
import { test } from '../support/test';
import { startOrigin } from '../support/web';

const [LIVE, OTHER, FIRST, SECOND, VOICE] = [1000, 1400, 400, 600, 2000];
const TONES = [LIVE, OTHER, FIRST, SECOND];

/** A device on the show's own clock, which sends a tone every 20 ms. */
function plugIn(station, source = 'line', hertz = LIVE) {
  const device = { level: 0.3, isSending: true, capture: null };
  station.console.live.open(source, (capture, signal) => {
    device.capture = capture;
    const feed = capture.addFeed();
    const since = station.time.now();
    let frame = 0;
    (function send() {
      const wave = (_, index) => device.level * Math.sin((2 * Math.PI * hertz * (frame + (index >> 1))) / RATE);
      // What has piled up in a hold-up is read over several turns.
      for (let count = 0; count < 20 && frame <= ((station.time.now() - since) * RATE) / 1000; count++, frame += 882)
        if (device.isSending) feed.push(Float32Array.from({ length: 882 * 2 }, wave));
      if (!signal.aborted) station.time.after(20, send);
    })();
  });
  return device;
}

async function liveShow(
  scope,
  { tracks = [FIRST, SECOND], seconds = 30, isLive = true, more = (_station) => {}, ...options } = {},
) {
  const folder = scope.folder();
  const files = await Promise.all(
    tracks.map((hertz) => tone(`${folder}/${hertz}.flac`, { hertz, seconds, level: 0.3 })),
  );
  const [alarms, made] = [[], { device: null }];
  const show = await drivenShow(scope, files, {
    ...options,
    prepare(station) {
      Object.assign(station.deadAir, { watchesLocalShows: true, silenceSeconds: 2 });
      station.on('alarm', ({ text }) => alarms.push(text));
      if (isLive) made.device = plugIn(station);
      station.time.advance(1000);
      return more(station);
    },
  });
  return { ...show, ...made, alarms };
}

test('with a live source the playlist waits, the show does not end with it, and the end is a fade', async ({
  scope,
}) => {
  const { station, play, heard, ids, alarms, listener } = await liveShow(scope, { seconds: 1 });
  await play(2);
  station.transport.setPaused(true);
  station.transport.next();
  await play(2);
  expect(station.state).toMatchObject({ nowPlaying: null, paused: false, nextId: ids[0], live: { cover: null } });
  void station.stop('stopped', 2);
  const audio = sounding(await heard(), 0.002);
  expect([tonesHeard(audio, TONES), alarms, listener.titles()]).toEqual([[LIVE], [], ['Live']]);
  expect(component(between(audio, 3.4, 3.5), LIVE).level).toBeCloseTo(0.3, 1);
  expect(component(audio.subarray(-RATE / 2), LIVE).level).toBeLessThan(0.1);
  expect(audio.length / RATE).toBeGreaterThan(5.7);
});

test('every switch of source is a crossfade, and waits for the new one to sound', async ({ scope }) => {
  const { station, play, stop, alarms } = await liveShow(scope, { isLive: false });
  await play(1);
  const line = plugIn(station);
  line.level = 0;
  await play(3);
  expect(station.state.live).toMatchObject({ cover: 'waiting', signal: 'silent' });
  line.level = 0.3;
  await play(4);
  plugIn(station, 'computer', OTHER);
  await play(3);
  station.console.live.release();
  await play(3);
  const audio = sounding(await stop());
  expect([...new Set(tonesHeard(audio, TONES))]).toEqual([FIRST, LIVE, OTHER, SECOND]);
  expect([longestQuietSeconds(audio) < 0.005, steepestStep(audio) < 0.1, alarms]).toEqual([true, true, []]);
  for (const [at, from, to] of [
    [5.4, FIRST, LIVE],
    [8.9, LIVE, OTHER],
    [11.8, OTHER, SECOND],
  ])
    for (const hertz of [from, to]) expect(component(between(audio, at, at + 0.1), hertz).level).toBeGreaterThan(0.08);
});

test.for(
  firstOf(1, [
    [
      'is unplugged',
      (device, isOut) => {
        device.isSending = !isOut;
        device.capture.problem = isOut ? 'Gone.' : null;
      },
      'was lost',
      0.01,
    ],
    ['hangs', (device, isOut) => Object.assign(device, { isSending: !isOut }), 'was lost', 0.45],
    ['falls silent', (device, isOut) => Object.assign(device, { level: isOut ? 0 : 0.3 }), 'fell silent', 2.15],
  ]),
)('when the input %s, the playlist covers until it is back', async ([, fault, cause, gapSeconds], { scope }) => {
  const { station, play, stop, device, alarms, listener } = await liveShow(scope);
  for (let round = 0; round < 2; round++) {
    await play(4);
    expect(station.state.alarm).toBeNull();
    fault(device, true);
    await play(4);
    fault(device, false);
  }
  await play(4);
  const audio = sounding(await stop());
  const long = passages(audio, TONES).filter(({ hertz, seconds }) => hertz && seconds > 0.5);
  expect(long.map(({ hertz }) => hertz)).toEqual([LIVE, FIRST, LIVE, SECOND, LIVE]);
  expect(longestQuietSeconds(audio)).toBeLessThan(gapSeconds);
  expect(alarms).toEqual(new Array(2).fill(`Line input ${cause}. The playlist covers until it is back.`));
  expect(listener.titles()).toEqual(['Live', '400', 'Live', '600', 'Live']);
});

test('a cover goes round the list again, and a crackle does not end it', async ({ scope }) => {
  const { play, stop, device } = await liveShow(scope, { seconds: 1 });
  device.level = 0;
  for (let round = 0; round < 4; round++) {
    await play(round === 0 ? 4.5 : 1);
    device.level = 0.3;
    await play(0.1);
    device.level = 0;
  }
  const heard = tonesHeard(await stop(), TONES).filter(Boolean);
  expect(heard.slice(heard.indexOf(FIRST), heard.indexOf(FIRST) + 4)).toEqual([FIRST, SECOND, FIRST, SECOND]);
});

test('with an empty playlist the fallback covers, and the DJ’s own list is in use again afterwards', async ({
  scope,
}) => {
  const file = await tone(`${scope.folder()}/fallback.flac`, { hertz: SECOND, seconds: 30 });
  const { station, play, stop, device } = await liveShow(scope, {
    tracks: [],
    more({ deadAir, playlists }) {
      deadAir.fallbackPlaylistId = playlists.create('Fallback');
      playlists.insert(deadAir.fallbackPlaylistId, [{ location: file }]);
    },
  });
  await play(1);
  device.isSending = false;
  await play(3);
  device.isSending = true;
  await play(4);
  expect(station.state).toMatchObject({ cursor: { playlistId: 1 }, alarm: null });
  expect([...new Set(tonesHeard(await stop(), TONES).filter(Boolean))]).toEqual([LIVE, SECOND]);
});

test('with no music to cover, a silence raises an alarm that says what to try', async ({ scope }) => {
  const { station, play, device, alarms } = await liveShow(scope, { tracks: [] });
  device.level = 0;
  await play(4);
  expect(alarms).toEqual([expect.stringMatching(/no music to cover. Check the cable/)]);
  device.level = 0.3;
  await play(1);
  expect(station.state.alarm).toBeNull();
});

test('the microphone talks over it and keeps a cover away, and the monitor leaves it out unless asked', async ({
  scope,
}) => {
  const { station, play, stop, device } = await liveShow(scope);
  const { console } = station;
  let ears = [];
  console.setMonitor((block) => ears.push(...block.filter((_, index) => index % 2 === 0)));
  const inEars = () => component(Float32Array.from(ears.splice(0).slice(-RATE / 2)), LIVE).level;
  await play(1);
  expect(inEars()).toBe(0);
  console.live.isMonitored = true;
  await play(1);
  expect(inEars()).toBeCloseTo(0.3, 1);
  console.setMonitor(null);
  ears = [];

  const mic = console.microphone.connect(true);
  console.microphone.setOpen(true);
  for (let block = 0; block < 120; block++) {
    if (block === 40) device.level = 0;
    mic.push(
      Float32Array.from({ length: 4410 }, (_, index) => 0.2 * Math.sin((2 * Math.PI * VOICE * (index >> 1)) / RATE)),
    );
    await play(0.05);
  }
  expect(station.state.live.cover).toBeNull();
  const talk = between(sounding(await stop()), 3.5, 3.55);
  expect(component(talk, LIVE).level).toBeCloseTo(0.06, 1);
  expect(component(talk, VOICE).level).toBeGreaterThan(0.15);
});

test('a track that is played by hand interrupts it for that track alone', async ({ scope }) => {
  const { station, play, stop, ids } = await liveShow(scope, { seconds: 4 });
  await play(1);
  station.play(ids[0]);
  await play(2);
  expect(station.state.live.cover).toBe('track');
  await play(5);
  const long = passages(await stop(), TONES).filter(({ hertz, seconds }) => hertz && seconds > 0.5);
  expect(long.map(({ hertz }) => hertz)).toEqual([LIVE, FIRST, LIVE]);
});

test('handing over fades the end of the track, starts no other, and can be called off', async ({ scope }) => {
  const { station, play, heard, ids, alarms } = await liveShow(scope, {
    isLive: false,
    seconds: 6,
    tracks: [FIRST, SECOND, OTHER],
  });
  const reasons = [];
  station.on('ended', (reason) => reasons.push(reason));
  await play(1);
  station.transport.setHandsOver(true);
  await play(1);
  station.transport.setHandsOver(false);
  await play(5);
  station.transport.setHandsOver(true);
  const audio = sounding(await heard(), 0.002);
  expect([tonesHeard(audio, TONES), reasons, alarms]).toEqual([[FIRST, SECOND], ['handed-over'], []]);
  expect(audio.length / RATE).toBeCloseTo(12, 0);
  expect(component(between(audio, 8.5, 8.9), SECOND).level).toBeCloseTo(0.3, 1);
  expect(component(between(audio, 11.4, 11.8), SECOND).level).toBeLessThan(0.1);
  expect(station.state).toMatchObject({ startId: ids[2], handsOver: false });
});

test.for([0.5, 2, 4.5])('a hold-up of %f s leaves no hole in it', async (seconds, { scope }) => {
  const { station, play, stop } = await liveShow(scope);
  await play(2);
  station.time.freeze(seconds * 1000);
  await play(3);
  const heard = sounding(await stop());
  expect([tonesHeard(heard, TONES), longestQuietSeconds(heard) < 0.01]).toEqual([[LIVE], true]);
  expect(heard.length / RATE).toBeGreaterThan(seconds + 4.5);
});

test('a hold-up as it ends leaves no hole, though the track that follows is not open yet', async ({ scope }) => {
  const { station, ids, play, stop } = await liveShow(scope);
  await play(2);
  station.time.freeze(4000);
  station.playlists.remove(1, [ids[0]]);
  station.console.live.release();
  station.time.advance(20);
  await play(2);
  const heard = sounding(await stop());
  expect([tonesHeard(heard, TONES), longestQuietSeconds(heard) < 0.01]).toEqual([[LIVE, SECOND], true]);
});

test('its fade gives a scheduled relay that follows it the time to answer', async ({ scope }) => {
  const audio = fs.readFileSync(await tone(`${scope.folder()}/far.mp3`, { hertz: OTHER, seconds: 60 }));
  const far = { answer: null, answers: false };
  const answered = new Promise((resolve) => (far.answer = resolve));
  const { url } = await startOrigin(scope, (_, response) => void answered.then(() => response.end(audio)));
  const { station, play, stop } = await liveShow(scope, {
    tracks: [],
    waitsForUrls: () => far.answers,
    more: async (station) =>
      station.playlists.insert(1, [
        { location: `${url}/far.mp3`, pickedFor: 'relay' },
        { location: await tone(`${scope.folder()}/next.flac`, { hertz: FIRST }) },
      ]),
  });
  await play(2);
  station.console.live.release();
  await play(1);
  far.answers = true;
  far.answer();
  await play(3);
  expect(tonesHeard(sounding(await stop()), TONES)).toEqual([LIVE, OTHER]);
});
