import { spawn } from 'node:child_process';
import { fail, root } from './run.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { ensureElectron } from './setup/electron.mjs';
import { sandboxFlags } from './setup/sandbox.mjs';
import { ENGINE_NEEDS, ensureSystemPackages, WINDOW_NEEDS } from './setup/system.mjs';
import { watch } from './watch.mjs';

const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

ensureDependencies();
ensureSystemPackages(hasDisplay ? [...ENGINE_NEEDS, ...WINDOW_NEEDS] : ENGINE_NEEDS);
await import('./build.mjs');
if (!hasDisplay) {
  fail(`there is no display, so the window cannot open. Broadcast without one:

    node dist/skywave.cjs stream ~/Music --to icecast://source:PASSWORD@HOST:8000/live
`);
}

const electron = ensureElectron().executable;
const args = [root, ...sandboxFlags(electron), ...process.argv.slice(2).filter((arg) => arg !== '--watch')];
/** @param {NodeJS.ProcessEnv} [env] */
const launch = (env) =>
  spawn(electron, args, { cwd: process.env.INIT_CWD, stdio: 'inherit', env: { ...process.env, ...env } });

if (process.argv.includes('--watch')) {
  await watch(() => launch({ SKYWAVE_RELOAD: '1' }));
} else {
  const app = launch().on('exit', (code) => process.exit(code ?? 1));
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => app.kill(signal));
}
