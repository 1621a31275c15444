import { expect } from 'vitest';
import { tone, tonesHeard } from '../support/audio';
import { firstOf } from '../support/cases';
import { tuneIn } from '../support/listener';
import { childrenOf, isRunning, ROOT, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { test } from '../support/test';

/** `line` is a shell's, in which $SHOW is the command. */
async function broadcast(scope, line, inTerminal = false) {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  for (const hertz of [400, 800]) await tone(`${folder}/music/${hertz}.flac`, { hertz });
  const SHOW = `${process.execPath} ${ROOT}/dist/skywave.cjs stream ${folder}/music --to ${server.source()}`;
  const options = { cwd: scope.folder(), env: { ...process.env, SHOW, SHELL: '/bin/sh' } };
  const run = inTerminal
    ? scope.spawn('script', ['-qc', line, '/dev/null'], options)
    : scope.spawn('sh', ['-c', line], options);
  const listener = await tuneIn(scope, server.url());
  const heard = () => listener.ended.then(async () => tonesHeard(await listener.audio(), [400, 800]));
  return { run, heard };
}

test.concurrent.for(
  firstOf(2, [
    ['a log on a full disk', 'exec $SHOW --json >/dev/full 2>&1'],
    ['a pipe that is closed', '$SHOW --json 2>&1 | true'],
    ['no standard streams', 'exec $SHOW <&- >&- 2>&-'],
    ['a working folder that is removed', 'rmdir "$PWD"; exec $SHOW'],
  ]),
)('a show goes on with %s', async ([, line], { scope }) => {
  expect(await (await broadcast(scope, line)).heard()).toEqual([400, 800]);
});

test.concurrent('under nohup, a show outlives its terminal', async ({ scope }) => {
  const { run, heard } = await broadcast(scope, 'exec nohup $SHOW', true);
  const [{ pid }] = childrenOf(run.child.pid);
  scope.defer(() => isRunning(pid) && process.kill(pid, 'SIGKILL'));
  run.child.kill('SIGKILL');
  expect(await heard()).toEqual([400, 800]);
  await until(() => !isRunning(pid));
});
