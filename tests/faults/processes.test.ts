import fs from 'node:fs';
import { expect } from 'vitest';
import { component, longestQuietSeconds, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { figure, hang, showThroughRelay } from '../support/faults';
import { timed } from '../support/figures';
import { tuneIn } from '../support/listener';
import { largestBurstSeconds } from '../support/relay';
import { sleep, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

const UNBROKEN = ['live', 'closed'];

test.concurrent.for([
  ['encoder', 'SIGKILL', 'libmp3lame', 8],
  ['encoder', 'SIGSTOP', 'libmp3lame', 10],
  ['decoder', 'SIGKILL', 'a.flac', 22],
  ['decoder', 'SIGSTOP', 'a.flac', 22],
])(
  'the %s gets %s: it is restarted in place, on the same connection',
  async ([which, signal, word, seconds], { scope }) => {
    const show = await showThroughRelay(scope, seconds);
    process.kill(await show.child(word), signal);
    figure(
      `${which} ${signal}: noticed`,
      await timed(() => until(() => show.run.stderr.includes('was restarted'))),
      'ms',
    );
    const { lost, hole, states } = await show.outcome();
    figure(`${which} ${signal}: hole`, hole * 1000, 'ms');
    expect(states).toEqual(UNBROKEN);
    expect(Math.abs(lost)).toBeLessThan(0.15);
    expect(hole).toBeLessThan(which === 'decoder' ? 0.001 : 0.1);
  },
);

test.concurrent('a freeze of 5 s loses no sample', async ({ scope }) => {
  const show = await showThroughRelay(scope, 16);
  show.run.child.kill('SIGSTOP');
  await sleep(5000);
  show.run.child.kill('SIGCONT');
  const { lost, hole, states, audio } = await show.outcome();
  figure('freeze: lost', Math.max(0, lost) * 1000, 'ms');
  expect([states, Math.abs(lost) < 0.06, hole < 0.001]).toEqual([UNBROKEN, true, true]);
  expect(component(audio, 400).level).toBeGreaterThan(0.46);
});

test.concurrent('after a long freeze the show carries on from now, with no burst', async ({ scope }) => {
  const show = await showThroughRelay(scope, 7);
  show.run.child.kill('SIGSTOP');
  await sleep(7500);
  show.run.child.kill('SIGCONT');
  const { lost, states } = await show.outcome();
  figure('long freeze: burst', largestBurstSeconds(show.relay.deliveries), 's');
  expect(largestBurstSeconds(show.relay.deliveries)).toBeLessThan(3);
  expect([states, Math.abs(lost) < 0.06]).toEqual([UNBROKEN, true]);
  expect(show.run.stderr).toContain('stood still');
});

test.concurrent.for([[[]], [['--direct']]])(
  'files that vanish, are cut short or hang are skipped in time %j',
  async ([flags], { scope }) => {
    const [server, folder] = [await startIcecast(scope), scope.folder()];
    const lengths = { 400: 15, 600: 2, 800: 2, 1000: 4, 1200: 1 };
    const files = await Promise.all(
      Object.entries(lengths).map(([hertz, seconds]) => tone(`${folder}/${hertz}.mp3`, { hertz, seconds })),
    );
    await hang(scope, files[1]);
    const run = skywave(scope, ['stream', ...files, ...flags, '--to', server.source(), '--json']);
    const listener = await tuneIn(scope, server.url());
    fs.rmSync(files[2]);
    fs.truncateSync(files[3], 20_001);
    await listener.ended;
    const audio = sounding(await listener.audio());
    figure(`bad files ${flags}: hole`, longestQuietSeconds(audio) * 1000, 'ms');
    expect(tonesHeard(audio, Object.keys(lengths).map(Number)).filter(Boolean)).toEqual([400, 1000, 1200]);
    expect(longestQuietSeconds(audio)).toBeLessThan(0.1);
    expect(run.events('skipped').map(({ problem }) => problem)).toEqual([
      expect.stringContaining('did not answer'),
      'The file is missing.',
    ]);
  },
);

test.concurrent.for([
  ['runs out', 'ran-out', { seconds: 2 }, 0.7],
  ['falls silent', 'silence', { seconds: 60, level: '0.5*lt(t,1)' }, 8.7],
])('when the playlist %s, the alarm is raised and the fallback plays on', async ([, kind, sound, limit], { scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const [show, fallback] = [
    await tone(`${folder}/a.flac`, { hertz: 400, ...sound }),
    await tone(`${folder}/b.flac`, { hertz: 800, seconds: 1 }),
  ];
  const run = skywave(scope, ['stream', show, '--fallback', fallback, '--to', server.source(), '--json']);
  const listener = await tuneIn(scope, server.url());
  await until(() => run.events('track').length === 4);
  const audio = sounding(await listener.audio());
  figure(`${kind}: hole`, longestQuietSeconds(audio), 's');
  expect(tonesHeard(audio, [400, 800]).filter(Boolean).slice(0, 2)).toEqual([400, 800]);
  expect(longestQuietSeconds(audio)).toBeLessThan(limit + 0.8);
  expect(longestQuietSeconds(audio.subarray(-1.6 * RATE))).toBeLessThan(0.001);
  expect(run.events('alarm')).toMatchObject([{ kind, message: expect.stringContaining('has taken over') }]);
});
