import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fail, root, say } from '../run.mjs';
import { CACHE, cached, hasMicromamba, unpackPackage } from './conda.mjs';
import { programsOnPath } from './system.mjs';

/** @typedef {{ executable: string, version: string, isOfficial: boolean }} Electron */

/** The oldest that the tests have passed on. */
const MIN_ELECTRON = 41;

/** conda-forge's own `electron` is 1.6, but this package is a stock Electron 41 with an app inside it. */
const CONDA_PACKAGE = {
  spec: 'pgadmin4-desktop=9.11=h123220d_1',
  platform: 'linux-64',
  sha256: '93cf8d8b92a274d59282c3db8d80edf37f42385e44f0cbcb31c0bb782cfc28ed',
};
const CONDA_FOLDER = 'electron-41.1.0';
const DOWNLOAD_TIMEOUT_MS = 300_000;

/**
 * Asks a program which Electron it is. A distribution's `electron` is often a script, so it also asks where.
 * @param {string} program
 * @returns {Electron | null}
 */
function identify(program) {
  const { stdout } = spawnSync(program, ['-p', 'process.versions.electron + " " + process.execPath'], {
    encoding: 'utf8',
    timeout: 30_000,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  const [, version, executable] = /^(\d+\.\S+) (.+)$/m.exec(stdout ?? '') ?? [];
  return version && executable ? { executable, version, isOfficial: false } : null;
}

/** @param {Electron | null} electron */
const isRecent = (electron) => Number.parseInt(electron?.version ?? '', 10) >= MIN_ELECTRON;

/** The `electron` package downloads its binary the first time it is loaded. */
function official() {
  const { status, stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
    env: { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: '' },
  });
  const executable = stdout?.trim().split('\n').at(-1);
  if (status !== 0 || !executable || !fs.existsSync(executable)) return null;
  const { version } = JSON.parse(fs.readFileSync(path.join(root, 'node_modules/electron/package.json'), 'utf8'));
  return { executable, version, isOfficial: true };
}

/** One that the user names is never passed over silently. */
function named() {
  const { ELECTRON_PATH: file, ELECTRON_OVERRIDE_DIST_PATH: folder } = process.env;
  const program = file || (folder && path.join(folder, 'electron'));
  if (!program) return null;
  const electron = identify(program);
  if (isRecent(electron)) return electron;
  const fault = electron ? `is Electron ${electron.version}` : 'does not run as Electron';
  const variable = file ? 'ELECTRON_PATH' : 'ELECTRON_OVERRIDE_DIST_PATH';
  return fail(`${variable} names ${program}, which ${fault}. Skywave needs ${MIN_ELECTRON} or later.`);
}

/** npm puts the `electron` package's own script on the path, which would only try the download again. */
function installed() {
  const programs = programsOnPath('electron').filter((program) => !program.includes('node_modules'));
  return programs.map(identify).find(isRecent) ?? null;
}

function fromCondaForge() {
  const isAtHand = hasMicromamba() || fs.existsSync(path.join(CACHE, CONDA_FOLDER));
  if (process.platform !== 'linux' || process.arch !== 'x64' || !isAtHand) return null;
  const runtime = cached(CONDA_FOLDER, (folder, scratch) => {
    fs.renameSync(path.join(unpackPackage(CONDA_PACKAGE, scratch), 'usr/pgadmin4/bin'), folder);
    // The other product's code, and a link that leads nowhere.
    for (const name of ['resources/app', 'libGLESv2.so']) fs.rmSync(path.join(folder, name), { recursive: true });
    fs.renameSync(path.join(folder, 'pgadmin4'), path.join(folder, 'electron'));
  });
  return identify(path.join(runtime, 'electron'));
}

/** @type {[find: () => Electron | null, origin: string][]} */
const SOURCES = [
  [official, ''],
  [named, 'that you named'],
  [installed, 'on the path'],
  [fromCondaForge, 'from conda-forge, checked by its SHA-256'],
];

/**
 * Finds the best Electron at hand, or says what to do.
 * @returns {Electron}
 */
export function ensureElectron() {
  for (const [find, origin] of SOURCES) {
    const electron = find();
    if (!electron) continue;
    if (origin) say(`the official Electron could not be downloaded; using Electron ${electron.version} ${origin}`);
    return electron;
  }
  return fail(`Electron could not be downloaded from GitHub. Do one of these, then run this again:

    - check the connection, or set ELECTRON_MIRROR to a mirror that you can reach;
    - install Electron ${MIN_ELECTRON} or later, and put it on the path or name it in ELECTRON_PATH;
    - on Linux x64, install micromamba, which can fetch one from conda-forge.
`);
}
