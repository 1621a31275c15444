import fs from 'node:fs';
import type net from 'node:net';

/** All destinations ask at about the same time, and one reading serves them. */
const FRESH_MS = 200;

/** Reading it on the spot costs far less than the trip through Node's threads, unless the machine has very many sockets. */
const MAX_SMALL_TABLE = 200_000;

const PAGE_BYTES = 4096;
const MAX_LINE_BYTES = 256;

const page = Buffer.alloc(PAGE_BYTES);
const tables = new Map<string, { at: number; text: Promise<string> }>();
let isLarge = false;

/** The kernel gives a page of whole lines while it has more, and would walk every socket again just to report the end. */
function readNow(file: string): string {
  const descriptor = fs.openSync(file, 'r');
  try {
    let text = '';
    for (let length = PAGE_BYTES; length > PAGE_BYTES - MAX_LINE_BYTES; text += page.toString('latin1', 0, length))
      length = fs.readSync(descriptor, page);
    return text;
  } finally {
    fs.closeSync(descriptor);
  }
}

async function read(file: string): Promise<string> {
  const text = isLarge ? await fs.promises.readFile(file, 'latin1') : readNow(file);
  isLarge ||= text.length > MAX_SMALL_TABLE;
  return text;
}

function readTable(file: string): Promise<string> {
  const known = tables.get(file);
  if (known && performance.now() - known.at < FRESH_MS) return known.text;
  const text = read(file).catch(() => '');
  tables.set(file, { at: performance.now(), text });
  return text;
}

const hex = (port = 0): string => port.toString(16).toUpperCase().padStart(4, '0');

/** The bytes that the kernel has taken from us and the other end has not confirmed. Only Linux tells; else `null`. */
export async function unacknowledgedBytes({ localPort, remotePort, remoteFamily }: net.Socket): Promise<number | null> {
  if (process.platform !== 'linux') return null;
  const table = await readTable(remoteFamily === 'IPv6' ? '/proc/net/tcp6' : '/proc/net/tcp');
  const digits = new RegExp(`:${hex(localPort)} \\w+:${hex(remotePort)} 01 (\\w+):`).exec(table)?.[1];
  return digits ? Number.parseInt(digits, 16) : null;
}
