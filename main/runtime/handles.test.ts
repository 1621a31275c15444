import { once } from 'node:events';
import { expect, vi } from 'vitest';
import { readOrNothing, until } from '../../tests/support/scope';
import { script } from '../../tests/support/script';
import { test } from '../../tests/support/test';
import { leaveUnread } from './handles';

test('a pipe is not read until its time is up', async ({ scope }) => {
  const copy = `${scope.folder()}/copy`;
  const { child } = scope.spawn('tee', [copy]);
  child.stdin.write('a');
  await once(child.stdout, 'data');
  const timer = vi.spyOn(globalThis, 'setTimeout').mockImplementationOnce(() => {});
  leaveUnread(child.stdout, 50);
  const [timeIsUp] = timer.mock.calls[0];
  timer.mockRestore();
  child.stdin.write('b');
  await until(() => readOrNothing(copy) === 'ab');
  await new Promise(setImmediate).then(() => new Promise(setImmediate));
  expect(child.stdout.bytesRead).toBe(1);
  timeIsUp();
  await until(() => child.stdout.bytesRead === 2);
});

test('a terminal that takes nothing does not hold the process up', async ({ scope }) => {
  const done = `${scope.folder()}/done`;
  const program = await script(
    scope,
    `import { neverWaitFor } from './main/runtime/handles';
    neverWaitFor(process.stdout);
    process.stdout.write('x'.repeat(20_000_000));
    require('fs').writeFileSync(process.argv[2], String(process.stdout.writableLength > 0));
    process.exit();`,
  );
  scope.spawn('script', ['-qc', `${process.execPath} ${program} ${done}`, '/dev/null']).child.stdout.pause();
  expect(await until(() => readOrNothing(done))).toBe('true');
});
