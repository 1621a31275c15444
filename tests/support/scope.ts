import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };
/** The test script starts every runner there. */
export const ROOT = process.cwd();

/** Owns the folders, processes and servers of one test, and ends them with it. */
export class Scope {
  private cleanUps: (() => unknown)[] = [];

  defer(cleanUp: () => unknown) {
    this.cleanUps.unshift(cleanUp);
  }

  async close() {
    const failures = [];
    for (const cleanUp of this.cleanUps.splice(0))
      await (async () => cleanUp())().catch((error) => failures.push(error));
    if (failures.length > 0) throw failures[0];
  }

  folder() {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'skywave-')));
    this.defer(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    return folder;
  }

  /** A missing program fails the test. `onBytes` takes its standard output, where that is not text. */
  spawn(program: string, args: string[], options = {}, onBytes?: (bytes: Buffer) => void) {
    const child = spawn(program, args, options);
    const run = { child, stdout: '', stderr: '', exited: once(child, 'close').then(([code]) => code) };
    if (onBytes) child.stdout.on('data', onBytes);
    for (const name of onBytes ? ['stderr'] : ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        run[name] += text;
      });
    }
    this.defer(() => kill(child));
    return run;
  }

  /** Starts a TCP or HTTP server on a free loopback port. */
  async listen(server: net.Server) {
    const sockets = new Set<net.Socket>();
    server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
    this.defer(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return (server.address() as net.AddressInfo).port;
  }
}

export async function kill(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

const handedOut = new Set<number>();

/**
 * Below the range the kernel hands out, so no other test's socket takes it while a server restarts. It is even, which
 * leaves the next one up for a SHOUTcast source.
 */
export async function freePort() {
  for (;;) {
    const port = 10_000 + 2 * Math.floor(Math.random() * 11_000);
    const server = net.createServer().listen(port, '127.0.0.1');
    const isFree = await once(server, 'listening').then(
      () => !handedOut.has(port),
      () => false,
    );
    await new Promise((resolve) => server.close(resolve));
    handedOut.add(port);
    if (isFree) return port;
  }
}

/** Polls until `check` gives something truthy, and returns it. */
export async function until<T>(check: () => T | Promise<T>, limitMs = 45_000, stepMs = 25): Promise<NonNullable<T>> {
  for (const deadline = performance.now() + limitMs; performance.now() < deadline; await sleep(stepMs)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${check}`);
}

export function readOrNothing(file: string) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** The processes that `pid` has started, by id and command line. */
export function childrenOf(pid: number) {
  return fs
    .readdirSync('/proc')
    .filter((id) => /^\d+$/.test(id) && readOrNothing(`/proc/${id}/status`).includes(`PPid:\t${pid}\n`))
    .map((id) => ({ pid: Number(id), command: readOrNothing(`/proc/${id}/cmdline`).replaceAll('\0', ' ') }));
}

export function isRunning(pid: number) {
  try {
    return !fs.readFileSync(`/proc/${pid}/status`, 'utf8').includes('State:\tZ');
  } catch {
    return false;
  }
}
