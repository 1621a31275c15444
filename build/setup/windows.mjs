import fs from 'node:fs';
import path from 'node:path';
import { npm, root, run, say } from '../run.mjs';
import { cached, unpackPackage } from './conda.mjs';

const LINKER = 'x86_64-w64-mingw32-ld';

/** @type {import('./system.mjs').Need[]} */
export const WINE_NEEDS = [
  { apt: 'wine', program: 'wine' },
  { apt: 'wine64', program: 'wineserver' },
  { apt: 'binutils-mingw-w64-x86-64', program: LINKER },
];

const NODE = {
  spec: 'nodejs=22.22.2=h80d1838_0',
  platform: 'win-64',
  sha256: 'cfc634e30f0a8346eff67d9f49590c41d906907bb0cf34b8ef92a28b65c7c72a',
};

/** The build that an installation by npm has as its last resort, at the version in the lock file. */
const FFMPEG = '@ffmpeg-installer/win32-x64';
const SQLITE = '@libsql/win32-x64-msvc';

/** @type {(name: string) => string} */
const lockedVersion = (name) =>
  JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8')).packages[`node_modules/${name}`].version;

/** npm installs no package for another system. @type {(name: string, scratch: string) => string} */
function unpackFromNpm(name, scratch) {
  const version = lockedVersion(name);
  npm(['pack', `${name}@${version}`, '--silent'], { cwd: scratch, stdio: 'ignore' });
  run('tar', ['-xzf', `${name.slice(1).replace('/', '-')}-${version}.tgz`], { cwd: scratch });
  return path.join(scratch, 'package');
}

/**
 * libsql takes random bytes from a library that Windows 10 has and Wine 8 lacks. This one passes the call on.
 * @type {(prefix: string) => void}
 */
function supplyRandomBytes(prefix) {
  const library = path.join(prefix, 'drive_c/windows/system32/bcryptprimitives.dll');
  if (fs.existsSync(library)) return;
  const exports = path.join(prefix, 'bcryptprimitives.def');
  fs.writeFileSync(exports, 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n');
  run(LINKER, ['--shared', '--entry=0', '-o', library, exports]);
}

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
    fs.renameSync(path.join(unpackFromNpm(FFMPEG, scratch), 'ffmpeg.exe'), path.join(tools, 'ffmpeg.exe'));
  });
  supplyRandomBytes(prefix);
  const sqlite = cached(`libsql-windows-${lockedVersion(SQLITE)}`, (folder, scratch) =>
    fs.cpSync(unpackFromNpm(SQLITE, scratch), folder, { recursive: true }),
  );
  return { WINEPREFIX: prefix, WINDOWS_SQLITE: sqlite };
}
