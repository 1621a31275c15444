import { execFileSync } from 'node:child_process';
import { MixDesk } from '../../main/audio/mix-desk';
import { VoiceProcessor } from '../../main/audio/processing/voice-processor';
import { CEILING_DB, UNTOUCHED_SOUND } from '../../shared/sound';
import { launch, test } from '../support/app';
import { ffmpeg, longestQuietSeconds, noise, RATE, tone } from '../support/audio';
import { skywave } from '../support/cli';
import { report, timed } from '../support/figures';
import { danceTrack } from '../support/music';
import { until } from '../support/scope';
import { script } from '../support/script';

const SECONDS = 240;

/** Four minutes of drums over noise, as a 192 kbit/s MP3. */
async function song(scope, bpm) {
  const folder = scope.folder();
  const [drums, bed] = [
    danceTrack(`${folder}/a.wav`, bpm, { seconds: SECONDS }),
    await noise(`${folder}/b.wav`, { seconds: SECONDS, level: 0.1 }),
  ];
  await ffmpeg(['-i', drums, '-i', bed, '-filter_complex', 'amix', '-b:a', '192k', `${folder}/${bpm}.mp3`]);
  return `${folder}/${bpm}.mp3`;
}

test('analysis and rendering, from a cold cache', async ({ scope }) => {
  const songs = await Promise.all([122, 124, 126, 128].map((bpm) => song(scope, bpm)));
  const speed = async (work) => (songs.length * SECONDS * 1000) / (await timed(work));
  const env = () => ({ ...process.env, SKYWAVE_HOME: scope.folder() });
  const onOneCore = ['-c', '0', process.execPath, 'dist/skywave.cjs', 'analyse', ...songs];
  report(
    'analysis on one core',
    await speed(() => execFileSync('taskset', onOneCore, { env: env() })),
    'times real time',
  );
  for (const flags of ['', '--segue beat --normalize', '--segue beat --normalize --process radio']) {
    const args = ['render', ...songs, '-o', `${scope.folder()}/show.mp3`, ...flags.split(' ').filter(Boolean)];
    report(`render to MP3 ${flags}`, await speed(() => skywave(scope, args, env()).exited), 'times real time');
  }
});

test('processing, in real time and in the blocks of an open microphone', async ({ scope }) => {
  const program = await script(
    scope,
    `import { MixDesk } from './main/audio/mix-desk';
    import { VoiceProcessor } from './main/audio/processing/voice-processor';
    import { CEILING_DB, UNTOUCHED_SOUND } from './shared/sound';
    const [isOn, faders] = [process.argv[2] === 'on', { musicDb: 0, masterDb: 0 }];
    const sound = { ...UNTOUCHED_SOUND, ceilingDb: CEILING_DB, processing: isOn ? 'radio' : 'off', removesNoise: true };
    const [desk, voice] = [new MixDesk(faders, isOn), new VoiceProcessor()];
    const noise = Float32Array.from({ length: 88_200 }, () => (Math.random() - 0.5) ** 3 * 8);
    let [blocks, before] = [0, null];
    setInterval(() => {
      const block = () => noise.slice((blocks % 50) * 1764, ((blocks % 50) + 1) * 1764);
      const mic = block();
      if (isOn) voice.process(mic, sound);
      desk.mix({ music: block(), mic, jingles: null, beds: null }, sound, faders, true);
      if (++blocks === 250) before = process.cpuUsage();
      if (blocks < 1750) return;
      const { user, system } = process.cpuUsage(before);
      console.log(String((user + system) / 300_000));
      process.exit();
    }, 20);`,
  );
  const runs = ['on', 'off'].map((state) => scope.spawn(process.execPath, [program, state]));
  await Promise.all(runs.map(({ exited }) => exited));
  report('all processing adds', Number(runs[0].stdout) - Number(runs[1].stdout), '% of a core');

  const sound = { ...UNTOUCHED_SOUND, ceilingDb: CEILING_DB, processing: 'radio', removesNoise: true };
  const [mic, faders] = [new Float32Array(2 * RATE).fill(0.3, 0, 2), { musicDb: 0, masterDb: 0 }];
  const voice = new VoiceProcessor();
  for (const block of [new Float32Array(RATE), mic]) voice.process(block, { ...sound, gateDb: -200 });
  const { block } = new MixDesk(faders, true).mix(
    { music: new Float32Array(mic.length), mic, jingles: null, beds: null },
    sound,
    faders,
  );
  const peak = block.reduce((best, sample, at) => (Math.abs(sample) > Math.abs(block[best]) ? at : best), 0);
  report('delay of the voice, limiter and all', (500 * peak) / RATE, 'ms');
});

test('the monitor during an export', async ({ scope }) => {
  const { page, button, addFiles, willPick, invoke, card } = await launch(scope);
  const songs = await Promise.all([122, 124, 126, 128].map((bpm) => song(scope, bpm)));
  await addFiles([await tone(`${scope.folder()}/a.flac`, { seconds: 400, rate: 8000 })]);
  await invoke('setPreferences', { segue: 'beat', processing: 'radio' });
  await button('Go live').click();
  await invoke('createPlaylist', { name: 'Export' });
  await addFiles(songs);
  await page.getByText('4 tracks').waitFor();
  await willPick([`${scope.folder()}/show.mp3`]);
  const speakers = await card.listenTo('speakers');
  await until(() => speakers.level(440) > 0.01);
  const from = speakers.frames();
  const milliseconds = await timed(async () => {
    await page.keyboard.press('Control+Shift+e');
    await button('Copy tracklist').waitFor({ timeout: 300_000 });
  });
  report('export beside a show', (4 * SECONDS * 1000) / milliseconds, 'times real time');
  report('longest gap in the monitor', longestQuietSeconds(speakers.audio(0, from), 0.01) * 1000, 'ms');
});
