import path from 'node:path';
import { fail, npm, run } from './run.mjs';
import { condaPrograms } from './setup/conda.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { ensureElectron } from './setup/electron.mjs';
import { ensureSystemPackages, TEST_NEEDS, VIRTUAL_DESKTOP_NEEDS, WINDOW_NEEDS } from './setup/system.mjs';
import { ensureWindows, WINE_NEEDS } from './setup/windows.mjs';

const KNOWN_TEMPO_MUSIC = [
  'fretsonfire-songs-sectoid',
  'fretsonfire-songs-muldjord',
  'lmms-common',
  'openttd-openmsx',
  'planetblupi-music-midi',
  'simutrans-data',
  'timgm6mb-soundfont',
];

const isLinux = process.platform === 'linux';
const [suite = 'all', ...filters] = process.argv.slice(2);

/** @type {(args: string[], env?: NodeJS.ProcessEnv) => void} */
const vitest = (args, env) =>
  run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], { env: { ...process.env, ...env } });

/** @type {(project: string, args?: string[]) => void} */
function playwright(project, args = filters) {
  const options = { env: { ...process.env, ELECTRON_PATH: ensureElectron().executable } };
  const command = ['node_modules/@playwright/test/cli.js', 'test', ...args, `--project=${project}`];
  // By default the server starts afresh when its last window closes, and turns away an app that opens just then.
  if (isLinux) run('xvfb-run', ['-a', '-s', '-screen 0 1600x1000x24 -noreset', process.execPath, ...command], options);
  else run(process.execPath, command, options);
}

function checkSource() {
  npm(['run', '--silent', 'lint']);
  npm(['run', '--silent', 'typecheck']);
}

/** @type {Record<string, { needs?: import('./setup/system.mjs').Need[], go(): void }>} */
const SUITES = {
  all: {
    go() {
      checkSource();
      process.env.FEWER_CASES = '1';
      vitest(['--testNamePattern', '^(?!.*@long)']);
      playwright('window', ['--grep-invert', '@long']);
    },
  },
  full: {
    go() {
      checkSource();
      vitest([]);
      playwright('window');
    },
  },
  engine: { go: () => vitest(filters) },
  window: { go: () => playwright('window') },
  portable: {
    go() {
      checkSource();
      vitest([
        'shared/',
        'renderer/',
        'audio/mixer',
        'audio/clock',
        'audio/limiter',
        'outputs/pacer',
        'outputs/delivery',
      ]);
      playwright('window', ['--grep', 'with nothing set up']);
    },
  },
  faults: { go: () => vitest(['--maxWorkers=1', ...filters], { SUITE: 'faults' }) },
  soak: { go: () => playwright('soak') },
  bench: {
    needs: [
      ...['butt', 'ezstream', 'lame', 'mixxx', 'mpd', 'nginx', 'wrk', 'openbox'].map((name) => ({
        apt: name,
        program: name,
      })),
      { apt: 'libasound2-plugins', file: '/usr/share/doc/libasound2-plugins/copyright' },
    ],
    go: () => playwright('bench'),
  },
  programs: {
    needs: [
      ...['mixxx', 'mpv', 'openbox'].map((name) => ({ apt: name, program: name })),
      ...['mpv-mpris', 'libasound2-plugins'].map((name) => ({ apt: name, file: `/usr/share/doc/${name}/copyright` })),
    ],
    go: () => playwright('programs'),
  },
  container: {
    needs: ['buildah', 'mmdebstrap'].map((name) => ({ apt: name, program: name })),
    go: () => playwright('container'),
  },
  measure: { go: () => playwright('measure') },
  tempo: {
    needs: [
      ...['lmms', 'fluidsynth', 'midicsv'].map((name) => ({ apt: name, program: name })),
      ...KNOWN_TEMPO_MUSIC.map((name) => ({ apt: name, file: `/usr/share/doc/${name}/copyright` })),
    ],
    go: () => vitest(filters, { SUITE: 'tempo' }),
  },
  packages: {
    needs: [
      { apt: 'git', program: 'git' },
      { apt: 'libnotify4', library: 'libnotify.so.4' },
      { apt: 'xdg-utils', program: 'xdg-open' },
    ],
    go() {
      run(path.join(condaPrograms('actionlint'), 'actionlint'), []);
      playwright('packages');
    },
  },
  current: {
    go() {
      // Skywave alone gets it. The tests' own ffmpeg, which makes the files and judges the sound, stays the system's.
      vitest(filters, { FFMPEG_PATH: path.join(condaPrograms('ffmpeg=9'), 'ffmpeg') });
      playwright('current', []);
    },
  },
  windows: { needs: WINE_NEEDS, go: () => vitest(filters, { SUITE: 'windows', ...ensureWindows() }) },
};

const { needs = [], go } = SUITES[suite] ?? fail(`the suites are: ${Object.keys(SUITES).join(', ')}.`);
ensureDependencies();
const usual = suite === 'portable' ? [] : TEST_NEEDS;
ensureSystemPackages([...usual, ...needs, ...WINDOW_NEEDS, ...(isLinux ? VIRTUAL_DESKTOP_NEEDS : [])]);
await import('./build.mjs');
go();
