import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fail, run, say } from '../run.mjs';
import { onPath } from './system.mjs';

/** @typedef {{ spec: string, platform: string, sha256: string }} CondaPackage */

export const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'skywave');

const CHANNEL = ['--override-channels', '-c', 'conda-forge'];

export const hasMicromamba = () => onPath('micromamba');

/** @param {string} what */
function needMicromamba(what) {
  if (!hasMicromamba()) fail(`${what} comes from conda-forge. Install micromamba, and run this again.`);
}

/**
 * Returns a folder in the cache, which `fill` makes the first time. One that was cut short is never taken for whole.
 * @param {string} name
 * @param {(folder: string, scratch: string) => void} fill
 */
export function cached(name, fill) {
  const folder = path.join(CACHE, name);
  const stamp = `${folder}.whole`;
  if (fs.existsSync(stamp) && fs.existsSync(folder)) return folder;
  const scratch = `${folder}.scratch`;
  for (const each of [folder, scratch]) fs.rmSync(each, { recursive: true, force: true });
  fs.mkdirSync(scratch, { recursive: true });
  fill(folder, scratch);
  fs.rmSync(scratch, { recursive: true });
  fs.writeFileSync(stamp, '');
  return folder;
}

/**
 * Unpacks one package, without its dependencies and without running any of it, and returns where its files are.
 * @param {CondaPackage} wanted
 * @param {string} scratch
 */
export function unpackPackage({ spec, platform, sha256 }, scratch) {
  needMicromamba(spec);
  const search = spawnSync('micromamba', ['search', ...CHANNEL, '--platform', platform, '--json', spec], {
    encoding: 'utf8',
  });
  const found = search.status === 0 ? JSON.parse(search.stdout).result?.pkgs?.[0] : null;
  if (!found) fail(`micromamba did not find ${spec} on conda-forge. Check the connection.`);
  const packages = path.join(scratch, 'packages');
  run('micromamba', ['create', '-q', '-y', '--download-only', '-p', path.join(scratch, 'unused'), found.url], {
    env: { ...process.env, CONDA_PKGS_DIRS: packages },
  });
  const name = fs.readdirSync(packages, { recursive: true, encoding: 'utf8' }).find((file) => file.endsWith(found.fn));
  const archive = path.join(packages, name ?? '');
  if (!name || createHash('sha256').update(fs.readFileSync(archive)).digest('hex') !== sha256) {
    fail(`${spec} does not have the expected SHA-256, so it was not used.`);
  }
  return archive.replace(/\.(conda|tar\.bz2)$/, '');
}

/**
 * Installs programs with all that they need, and returns the folder that they are in.
 * @param {string[]} specs
 */
export function condaPrograms(...specs) {
  const prefix = cached(specs.join('-').replace(/\W/g, '-'), (folder) => {
    needMicromamba(specs.join(' and '));
    say(`installing from conda-forge: ${specs.join(' ')}`);
    run('micromamba', ['create', '-q', '-y', ...CHANNEL, '-p', folder, ...specs]);
  });
  return path.join(prefix, 'bin');
}
