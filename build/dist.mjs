import fs from 'node:fs';
import path from 'node:path';
import { prepareCommand } from './package/command.mjs';
import { buildDeb } from './package/deb.mjs';
import { fail, root, run, say } from './run.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { ensureElectron } from './setup/electron.mjs';

ensureDependencies();
await import('./build.mjs');
await prepareCommand();
const electron = ensureElectron();
const { build, Platform } = await import('electron-builder');
const release = path.join(root, 'release');
fs.rmSync(release, { recursive: true, force: true });

/** Where the official Electron is out of reach, so are ffmpeg-static and most of electron-builder's tools. */
async function packageWithoutGitHub() {
  if (process.platform !== 'linux') fail('packaging for this system needs the official Electron, from GitHub.');
  await build({
    targets: Platform.LINUX.createTarget('dir'),
    publish: 'never',
    config: { electronDist: path.dirname(electron.executable), electronVersion: electron.version },
  });
  const { version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const stem = path.join(release, `skywave-${version}-linux-${process.arch}-electron-${electron.version}`);
  buildDeb(path.join(release, 'linux-unpacked'), `${stem}.deb`);
  const layout = ['--owner=0', '--group=0', '--transform', 's/^linux-unpacked/skywave/'];
  run('tar', ['-I', 'gzip -3', '-cf', `${stem}.tar.gz`, '-C', release, ...layout, 'linux-unpacked']);
  say(`made ${stem}.deb and .tar.gz`);
}

if (!electron.isOfficial) await packageWithoutGitHub();
else if (fs.existsSync(path.join(root, 'node_modules/ffmpeg-static'))) await build({ publish: 'never' });
else fail('a release needs ffmpeg-static, which npm could not install.');
