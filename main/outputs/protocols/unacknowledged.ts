import fs from 'node:fs';
import type net from 'node:net';

/** All destinations ask at about the same time, and one reading serves them. */
const FRESH_MS = 200;

/** Reading it on the spot costs far less than the trip through Node's threads, unless the machine has very many sockets. */
const MAX_SMALL_TABLE = 200_000;

/** About two rows. */
const MIN_READ_BYTES = 300;

/** One of the kernel's lists of sockets. Making it takes a walk of some milliseconds, so it is read only as far as needed. */
class SocketTable {
  private descriptor: number | undefined;
  private text = '';
  private whole: Promise<string> | null = null;
  private begunAt = Number.NEGATIVE_INFINITY;
  private isLarge = false;

  constructor(private readonly file: string) {}

  async find(row: RegExp): Promise<RegExpExecArray | null> {
    if (performance.now() - this.begunAt >= FRESH_MS) {
      this.begunAt = performance.now();
      this.text = '';
      this.whole = null;
    }
    while (!this.isLarge) {
      const found = row.exec(this.text);
      if (found || !this.readOn()) return found;
    }
    this.whole ??= fs.promises.readFile(this.file, 'latin1');
    return row.exec(await this.whole);
  }

  /** Returns whether there was more. */
  private readOn(): boolean {
    this.descriptor ??= fs.openSync(this.file, 'r');
    const bytes = Buffer.allocUnsafe(Math.max(MIN_READ_BYTES, this.text.length >> 2));
    const length = fs.readSync(this.descriptor, bytes, 0, bytes.length, this.text.length);
    this.text += bytes.toString('latin1', 0, length);
    this.isLarge = this.text.length > MAX_SMALL_TABLE;
    return length > 0;
  }
}

const [ipv4, ipv6] = [new SocketTable('/proc/net/tcp'), new SocketTable('/proc/net/tcp6')];

const hex = (port = 0): string => port.toString(16).toUpperCase().padStart(4, '0');

/** The bytes that the kernel has taken from us and the other end has not confirmed. Only Linux tells; else `null`. */
export async function unacknowledgedBytes({ localPort, remotePort, remoteFamily }: net.Socket): Promise<number | null> {
  if (process.platform !== 'linux') return null;
  const row = new RegExp(`:${hex(localPort)} \\w+:${hex(remotePort)} 01 (\\w+):`);
  const digits = (await (remoteFamily === 'IPv6' ? ipv6 : ipv4).find(row).catch(() => null))?.[1];
  return digits ? Number.parseInt(digits, 16) : null;
}
