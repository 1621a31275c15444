import { once } from 'node:events';
import { bundles } from './bundles.mjs';
import { say } from './run.mjs';

/**
 * Rebuilds on every change. A change to the main process restarts the app; the window reloads by itself.
 * @param {() => import('node:child_process').ChildProcess} launch
 */
export async function watch(launch) {
  const { context } = await import('esbuild');
  const leave = () => process.exit(0);
  let app = launch().on('exit', leave);
  let builds = 0;

  /** @param {import('esbuild').BuildResult} result */
  async function restart({ errors }) {
    if (errors.length > 0 || ++builds === 1) return;
    say('the main process changed; restarting');
    app.off('exit', leave).kill();
    await once(app, 'exit');
    app = launch().on('exit', leave);
  }

  process.on('exit', () => app.kill());
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, leave);
  for (const [name, options] of Object.entries(bundles)) {
    /** @type {import('esbuild').Plugin[]} */
    const plugins = name === 'desktop' ? [{ name: 'restart', setup: (build) => build.onEnd(restart) }] : [];
    await (await context({ ...options, plugins: [...(options.plugins ?? []), ...plugins] })).watch();
  }
}
