import net from 'node:net';
import type { Scope } from './scope';

const TICK_MS = 50;

/** A TCP relay in front of a server. Its faults act on what sources send; listeners and other requests pass freely. */
export async function startRelay(scope: Scope, targetPort: number) {
  const sources = new Set<{ client: net.Socket; server: net.Socket; isSwallowing: boolean }>();
  /** When each piece of a source's audio went on to the server. */
  const deliveries: { at: number; bytes: number }[] = [];
  const relay = {
    port: 0,
    /** 0 stalls the link. */
    kbps: Infinity,
    deliveries,
    sourceConnections: 0,
    /** Applies to listeners: `refuse` hangs up on them, and a Buffer is served in place of the mount. */
    listeners: 'pass' as 'pass' | 'refuse' | 'stall' | Buffer,
    cut() {
      for (const { client } of sources) client.resetAndDestroy();
    },
    /** The present connections go half-open: all that is sent is acknowledged and thrown away, and no close comes back. */
    swallow() {
      for (const source of sources) source.isSwallowing = true;
    },
    /** The server's side of those connections is closed, as when it has given up waiting. The sources are not told. */
    abandon() {
      for (const { server, isSwallowing } of sources) if (isSwallowing) server.destroy();
    },
    source: (query = '') => `icecast://source:hackme@127.0.0.1:${relay.port}/live${query}`,
  };

  function carrySource(client: net.Socket, server: net.Socket) {
    const source = { client, server, isSwallowing: false };
    sources.add(source);
    relay.sourceConnections++;
    server.on('data', (bytes) => client.write(bytes)).on('close', () => source.isSwallowing || client.destroy());
    const pump = setInterval(() => {
      for (let allowed = (relay.kbps * TICK_MS) / 8; allowed > 0; ) {
        const bytes = client.read(Math.min(allowed, client.readableLength));
        if (!bytes) return;
        allowed -= bytes.length;
        if (source.isSwallowing) continue;
        server.write(bytes);
        deliveries.push({ at: performance.now(), bytes: bytes.length });
      }
    }, TICK_MS);
    client.on('close', () => {
      clearInterval(pump);
      sources.delete(source);
      if (!source.isSwallowing) server.end();
    });
  }

  function carryListener(client: net.Socket, server: net.Socket) {
    let at = 0;
    client.on('close', () => server.destroy()).resume();
    server
      .on('close', () => client.end())
      .on('data', (bytes) => {
        const isHead = at === 0 && bytes.includes('HTTP/');
        const { listeners } = relay;
        if (listeners === 'refuse') client.destroy();
        else if (listeners === 'pass' || isHead) client.write(bytes);
        else if (listeners !== 'stall') client.write(listeners.subarray(at, at + bytes.length));
        if (Buffer.isBuffer(listeners) && !isHead) at += bytes.length;
      });
  }

  relay.port = await scope.listen(
    net.createServer((client) =>
      client.once('readable', () => {
        const request = client.read() ?? Buffer.alloc(0);
        const server = net.connect(targetPort, '127.0.0.1').on('error', () => {});
        scope.defer(() => server.destroy());
        server.write(request);
        if (/^(PUT|SOURCE)/.test(request)) carrySource(client, server);
        else if (/^GET \/live/.test(request)) carryListener(client, server);
        else client.pipe(server).pipe(client);
      }),
    ),
  );
  return relay;
}

/** The most audio, in seconds at 128 kbit/s, that ever arrived ahead of real time from some moment on. */
export function largestBurstSeconds(deliveries: { at: number; bytes: number }[]) {
  let [ahead, largest, lastAt] = [0, 0, 0];
  for (const { at, bytes } of deliveries) {
    ahead = Math.max(0, ahead - (at - lastAt) / 1000) + bytes / 16_000;
    [largest, lastAt] = [Math.max(largest, ahead), at];
  }
  return largest;
}
