import path from 'node:path';
import { ROOT, type Scope } from './scope';

/** Runs the built command. */
export function skywave(scope: Scope, args: string[], env = {}, node = process.execPath) {
  const run = scope.spawn(node, [path.join(ROOT, 'dist/skywave.cjs'), ...args], {
    env: { ...process.env, ...env },
  });
  const lines = () => run.stdout.split('\n').slice(0, -1);
  const events = (name: string) =>
    lines()
      .map((line) => JSON.parse(line))
      .filter(({ event }) => event === name);
  return Object.assign(run, { lines, events });
}
