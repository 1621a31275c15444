import fs from 'node:fs';
import path from 'node:path';
import { npm, root, run, say } from '../run.mjs';
import { cached, unpackPackage } from './conda.mjs';

/** @type {import('./system.mjs').Need[]} */
export const WINE_NEEDS = [
  { apt: 'wine', program: 'wine' },
  { apt: 'wine64', program: 'wineserver' },
];

const NODE = {
  spec: 'nodejs=22.22.2=h80d1838_0',
  platform: 'win-64',
  sha256: 'cfc634e30f0a8346eff67d9f49590c41d906907bb0cf34b8ef92a28b65c7c72a',
};

/** The build that an installation by npm has as its last resort, at the version in the lock file. */
const FFMPEG = '@ffmpeg-installer/win32-x64';

/** Makes a Windows of our own under Wine, with Node and ffmpeg in it, and returns the environment that leads there. */
export function ensureWindows() {
  const prefix = cached('wine', (folder, scratch) => {
    say('setting up Wine, with Node and ffmpeg for Windows');
    const env = { ...process.env, WINEPREFIX: folder, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
    run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
    run('wineserver', ['--wait'], { env });
    const tools = path.join(folder, 'drive_c/Program Files/Tools');
    fs.mkdirSync(tools);
    fs.renameSync(path.join(unpackPackage(NODE, scratch), 'node.exe'), path.join(tools, 'node.exe'));

    const { packages } = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
    const { version } = packages[`node_modules/${FFMPEG}`];
    npm(['pack', `${FFMPEG}@${version}`, '--silent'], { cwd: scratch, stdio: 'ignore' });
    run('tar', ['-xzf', `ffmpeg-installer-win32-x64-${version}.tgz`], { cwd: scratch });
    fs.renameSync(path.join(scratch, 'package/ffmpeg.exe'), path.join(tools, 'ffmpeg.exe'));
  });
  return { WINEPREFIX: prefix };
}
