import { once } from 'node:events';
import net from 'node:net';
import { expect } from 'vitest';
import { sleep } from '../../../tests/support/scope';
import { test } from '../../../tests/support/test';
import { unacknowledgedBytes } from './unacknowledged';

test.runIf(process.platform === 'linux')('finds each socket in a table of many pages', async ({ scope }) => {
  const port = await scope.listen(net.createServer((socket) => socket.pause()));
  const sockets = Array.from({ length: 150 }, () => net.connect(port, '127.0.0.1').on('error', () => {}));
  scope.defer(() => sockets.map((socket) => socket.destroy()));
  await Promise.all(sockets.map((socket) => once(socket, 'connect')));
  sockets[70].write(Buffer.alloc(32 * 2 ** 20));
  await sleep(300);

  // The table is no snapshot: sockets that come and go while it is read can hide a line.
  const held = () => Promise.all(sockets.map(unacknowledgedBytes));
  await expect
    .poll(async () => (await held()).map((bytes) => bytes && 'some'), { timeout: 10_000, interval: 250 })
    .toEqual(sockets.map((_, index) => (index === 70 ? 'some' : 0)));
});
