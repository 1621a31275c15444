import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { decodeAudio, longestQuietSeconds, passages, RATE, sounding, tone } from '../support/audio';
import { report } from '../support/figures';
import { tuneIn } from '../support/listener';
import { sleep, until } from '../support/scope';
import { startHarbor, startIcecast } from '../support/servers';
import { openedStudio } from '../support/studio';

const MINUTES = Number(process.env.MINUTES ?? 2);
const MARK_EVERY_SECONDS = 10;

/** Where the tone steps up, in seconds. */
function marksIn(audio) {
  const marks = [];
  for (let at = 0; at < audio.length; at++)
    if (Math.abs(audio[at]) > 0.45 && at / RATE - (marks.at(-1) ?? -9) > 5) marks.push(at / RATE);
  return marks;
}

test('a line input beside a busy core', async ({ scope }) => {
  test.setTimeout((MINUTES + 8) * 60_000);
  const server = await startIcecast(scope);
  const { page, card, addServer, button, invoke } = await launch(scope);
  const level = `(0.3+0.3*lt(mod(t,${MARK_EVERY_SECONDS}),0.1))`;
  await card.feed('linein', { hertz: 500, seconds: MINUTES * 60 + 120, level });
  await invoke('setPreferences', { source: 'line', lineDevice: 'linein' });
  await addServer(server.source());
  scope.spawn(process.execPath, ['-e', 'for (;;);']);
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await sleep(MINUTES * 60_000);
  const gaps = await page.locator('.faders .trouble').allTextContents();
  const audio = sounding(await listener.audio());
  const marks = marksIn(audio).slice(1);
  const delays = marks.map((mark, index) => (mark - marks[0] - index * MARK_EVERY_SECONDS) * 1000);
  expect(marks.length).toBeGreaterThan(MINUTES * 6 - 3);
  report('dropouts counted', Number.parseInt(gaps[0] ?? '0', 10), '');
  report('longest quiet heard', longestQuietSeconds(audio) * 1000, 'ms');
  report('change of delay, first to last', delays.at(-1), 'ms');
  report('change of delay, at any time', delays.map(Math.abs), 'ms');
});

/** A listener is dropped with the source, unless the mount has a fallback. This one's is silence. */
async function icecastWithFallback(scope) {
  const extra =
    '<mount><mount-name>/live</mount-name><fallback-mount>/quiet</fallback-mount><fallback-override>1</fallback-override></mount>';
  const server = await startIcecast(scope, { extra, burst: 0 });
  const silence = [
    '-re',
    '-f',
    'lavfi',
    '-i',
    'anullsrc',
    '-b:a',
    '128k',
    '-flush_packets',
    '1',
    '-content_type',
    'audio/mpeg',
    '-f',
    'mp3',
  ];
  scope.spawn('ffmpeg', ['-nostdin', '-v', 'error', ...silence, server.source('/quiet')]);
  return { server, listen: () => tuneIn(scope, server.url()) };
}

/** As at a station, the harbor feeds an output that plays silence between DJs. */
async function harborWithOutput(scope) {
  const file = `${scope.folder()}/station.wav`;
  const harbor = await startHarbor(scope, `output.file(%wav, "${file}", mksafe(dj))`);
  const listen = async () => ({ audio: () => decodeAudio(fs.readFileSync(file)) });
  return { server: { ...harbor, password: 'hackme' }, more: { mount: '/' }, listen };
}

for (const [name, start] of Object.entries({ Icecast: icecastWithFallback, harbor: harborWithOutput })) {
  test(`handing over on ${name}`, async ({ scope }) => {
    const { server, more, listen } = await start(scope);
    const djs = [];
    for (const hertz of [400, 800]) {
      const dj = await openedStudio(scope);
      await dj.add([await tone(`${scope.folder()}/a.flac`, { hertz, seconds: 9 })]);
      await dj.send('setOrder', { loop: true });
      await dj.addServer(server, more);
      djs.push({ ...dj, state: () => dj.studio.station.state });
    }
    await djs[0].send('goLive');
    await until(() => djs[0].state().nowPlaying);
    const [listener, waits] = [await listen(), []];
    for (let round = 0; round < 6; round++) {
      const [before, after] = round % 2 ? djs.toReversed() : djs;
      await after.send('takeOver');
      await before.send('setHandsOver', { handsOver: true });
      await until(() => before.state().destinations[0]?.state.kind !== 'live', 45_000, 2);
      const freedAt = performance.now();
      await until(() => after.state().phase === 'live', 45_000, 2);
      waits.push(performance.now() - freedAt);
      await until(() => after.state().nowPlaying && before.state().phase === 'off');
    }
    await sleep(5000);
    const gaps = passages(sounding(await listener.audio()), [400, 800]).filter(({ hertz }) => hertz === 0);
    report(`${name}: release to on air`, waits, 'ms');
    report(
      `${name}: gap heard, ${gaps.length} times`,
      gaps.map(({ seconds }) => seconds * 1000),
      'ms',
    );
  });
}
