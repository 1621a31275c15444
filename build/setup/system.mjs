import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fail, run, say } from '../run.mjs';

/** @typedef {{ apt: string, program?: string, library?: string, file?: string, optional?: boolean }} Need */

/** The npm packages bring an ffmpeg too, so the app runs without the system's. @type {Need[]} */
export const ENGINE_NEEDS = [{ apt: 'ffmpeg', program: 'ffmpeg', optional: true }];

/** @type {Need[]} */
export const WINDOW_NEEDS = [
  { apt: 'libgtk-3-0', library: 'libgtk-3.so.0' },
  { apt: 'libnss3', library: 'libnss3.so' },
  { apt: 'libasound2', library: 'libasound.so.2' },
  { apt: 'libgbm1', library: 'libgbm.so.1' },
  { apt: 'libxss1', library: 'libXss.so.1' },
  { apt: 'libxtst6', library: 'libXtst.so.6' },
];

/** @type {Need[]} */
export const TEST_NEEDS = [
  { apt: 'ffmpeg', program: 'ffmpeg' },
  { apt: 'icecast2', program: 'icecast2' },
  { apt: 'liquidsoap', program: 'liquidsoap' },
  { apt: 'curl', program: 'curl' },
  { apt: 'mpg123', program: 'mpg123' },
  { apt: 'opus-tools', program: 'opusdec' },
  { apt: 'vorbis-tools', program: 'oggdec' },
  { apt: 'yt-dlp', program: 'yt-dlp' },
  { apt: 'openssl', program: 'openssl' },
  { apt: 'nginx', program: 'nginx' },
  { apt: 'caddy', program: 'caddy' },
  { apt: 'chromium', program: 'chromium' },
  { apt: 'zbar-tools', program: 'zbarimg' },
];

/** A display, a sound card and a keyring for the window tests. @type {Need[]} */
export const VIRTUAL_DESKTOP_NEEDS = [
  { apt: 'pulseaudio', program: 'pulseaudio' },
  { apt: 'pulseaudio-utils', program: 'pactl' },
  { apt: 'gnome-keyring', program: 'gnome-keyring-daemon' },
  { apt: 'libsecret-1-0', library: 'libsecret-1.so.0' },
  { apt: 'dbus', program: 'dbus-daemon' },
  { apt: 'xvfb', program: 'xvfb-run' },
  { apt: 'xauth', program: 'xauth' },
  { apt: 'xdotool', program: 'xdotool' },
];

/** @param {string} program */
export function programsOnPath(program) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const files = folders.flatMap((folder) => ['', '.exe'].map((ending) => path.join(folder, program + ending)));
  return files.filter((file) => fs.existsSync(file));
}

/** @param {string} program */
export const onPath = (program) => programsOnPath(program).length > 0;

/** @param {Need[]} needs */
function missing(needs) {
  const libraries = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout;
  return needs.filter(({ program, library, file }) => {
    if (file) return !fs.existsSync(file);
    if (program) return !onPath(program);
    // Without ldconfig (macOS, Windows, NixOS) the system brings its own way to find libraries.
    return Boolean(library && libraries && !libraries.includes(library));
  });
}

/**
 * Ubuntu 24.04 and Debian 13 renamed several libraries with a `t64` ending.
 * @param {Need} need
 */
function aptName({ apt, library }) {
  return library && spawnSync('apt-cache', ['show', `${apt}t64`]).status === 0 ? `${apt}t64` : apt;
}

/**
 * Installs what is missing on Debian and Ubuntu; elsewhere, names it.
 * @param {Need[]} needs
 */
export function ensureSystemPackages(needs) {
  const absent = missing(needs);
  const required = absent.filter((need) => !need.optional);
  const isRoot = process.getuid?.() === 0;
  const canInstall = onPath('apt-get') && (isRoot || onPath('sudo'));
  if (absent.length === 0 || (!canInstall && required.length === 0)) return;
  if (!canInstall) {
    const names = required.map((need) => need.program ?? need.library).join(', ');
    fail(`these are missing: ${names}. Install them with your system's package manager and run this again.`);
  }
  say(`installing with apt-get${isRoot ? '' : ' (through sudo)'}: ${absent.map((need) => need.apt).join(' ')}`);
  /** @param {string[]} args */
  const apt = (args) => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    if (isRoot) run('env', command, { stdio: ['ignore', 'ignore', 'inherit'] });
    else run('sudo', ['env', ...command]);
  };
  apt(['update']);
  apt(['install', '-y', '--no-install-recommends', ...absent.map(aptName)]);
}
