import { expect, test } from 'vitest';
import { SERVER_DEFAULTS } from '../../shared/server';
import { ManualTime } from '../../tests/support/manual-time';
import { Connection } from './connection';

/** A connection that has been streaming well for 20 s. */
async function streaming({ counts = true, adaptsBitrate = false, setbacks = 0 } = {}) {
  const time = new ManualTime();
  const net = { setbacks, sent: 0, arrived: 0, asked: 0, isCut: false, closedAt: null };
  const link = {
    congested: false,
    write(bytes) {
      net.sent += bytes.length;
      if (!net.isCut) net.arrived = net.sent;
      else if (net.setbacks !== null) net.setbacks++;
    },
    setbacks: () => net.setbacks,
    unacknowledged: async () => ++net.asked && net.sent - net.arrived,
    destroy: () => (net.closedAt ??= time.now()),
  };
  const protocol = {
    sendTitle: async () => {},
    readStats: async () => (counts && !net.isCut ? { hasSource: true, bytesRead: net.arrived, listeners: 0 } : null),
  };
  const connection = new Connection(link, { ...SERVER_DEFAULTS, adaptsBitrate }, protocol, {}, time);
  async function play(seconds) {
    for (let step = 0; step < seconds * 10; step++) {
      await time.run(100, 100);
      if (connection.isOpen()) connection.send([{ data: Buffer.alloc(100), seconds: 0.1, title: 'A' }]);
    }
  }
  await play(20);
  net.asked = 0;
  return { net, play };
}

const KINDS = [
  ['a server that counts', {}, 0],
  ['a server that does not', { counts: false }, 10],
  ['a bitrate that adapts', { adaptsBitrate: true }, 10],
  ['a system that tells of no setbacks', { setbacks: null }, 10],
];

test.for(KINDS)('with %s, the kernel is asked only as often as need be', async ([, options, times]) => {
  const { net, play } = await streaming(options);
  await play(30);
  expect([net.asked, net.closedAt]).toEqual([times, null]);
});

test.for(KINDS)('with %s, a link that is cut is closed within 13 s', async ([, options]) => {
  const { net, play } = await streaming(options);
  net.isCut = true;
  await play(13);
  expect(net.closedAt).toBeGreaterThan(30_000);
});
