import net from 'node:net';
import { expect } from 'vitest';
import { test } from '../../../tests/support/test';
import { countSetbacks } from './setbacks';

test.runIf(process.platform === 'linux')('rises when the other end stops reading', async ({ scope }) => {
  const port = await scope.listen(net.createServer((socket) => socket.pause()));
  const [before, socket] = [countSetbacks(), net.connect(port, '127.0.0.1').on('error', () => {})];
  scope.defer(() => socket.destroy());
  socket.write(Buffer.alloc(32 * 2 ** 20));
  await expect.poll(countSetbacks).toBeGreaterThan(before);
});
