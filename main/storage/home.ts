import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { codeOf, UserError } from '../../shared/errors';
import { formatMoment } from '../../shared/wording';

/** Two that start together both step back, and try again at different times. */
const TRIES = 5;
const MAX_STEP_BACK_MS = 120;
/** Node would cut a longer path short without a word. */
const MAX_SOCKET_PATH_BYTES = 100;

const claimSchema = z.object({ version: z.literal(1), who: z.string(), since: z.int(), address: z.string() });
type Claim = z.infer<typeof claimSchema>;

/** A folder of stored files that this process alone may write to. */
export interface Home {
  readonly folder: string;
  release(): Promise<void>;
}

/** In the home if it can be, where a container that shares the folder finds it too. */
async function listen(server: net.Server, claims: string, name: string): Promise<string> {
  const addresses =
    process.platform === 'win32'
      ? [`\\\\.\\pipe\\skywave-${name}`]
      : [path.join(claims, name), path.join(os.tmpdir(), `skywave-${name}`), `/tmp/skywave-${name}`];
  for (const address of addresses.filter((each) => Buffer.byteLength(each) <= MAX_SOCKET_PATH_BYTES)) {
    const listening = once(server.listen({ path: address, writableAll: true }), 'listening');
    if (await listening.catch(() => false)) return address === path.join(claims, name) ? name : address;
  }
  return name;
}

/** The system closes a socket with its process, however that ends. One whose process is only stopped still connects. */
async function isAlive(address: string): Promise<boolean> {
  const socket = net.connect(address);
  const answer = once(socket, 'connect').then(
    () => true,
    (error: unknown) => codeOf(error) === 'EAGAIN',
  );
  return answer.finally(() => socket.destroy());
}

/** Clears away the claims of those that have crashed. */
async function rivalOf(claims: string, ownName: string): Promise<Claim | undefined> {
  for (const file of await fs.readdir(claims).catch(() => [])) {
    const name = path.basename(file, '.json');
    if (name === file || name === ownName) continue;
    const read = fs.readFile(path.join(claims, file), 'utf8').then((text) => claimSchema.parse(JSON.parse(text)));
    const claim = await read.catch(() => null);
    if (!claim) continue;
    if (await isAlive(path.resolve(claims, claim.address))) return claim;
    for (const each of [file, name]) await fs.rm(path.join(claims, each), { force: true }).catch(() => {});
  }
  return undefined;
}

/**
 * Each studio leaves a claim and only then looks for others, so two can never both miss each other. A folder that cannot
 * be written to needs no claim. Throws a UserError that says who has the home.
 */
export async function takeHome(folder: string, program: string): Promise<Home> {
  const [claims, name] = [path.join(folder, 'lock'), randomBytes(6).toString('hex')];
  const file = path.join(claims, `${name}.json`);
  await fs.mkdir(claims, { recursive: true, mode: 0o700 }).catch(() => {});
  const server = net.createServer((socket) => socket.destroy()).unref();
  const who = `${program} (process ${process.pid} on ${os.hostname()})`;
  const claim: Claim = { version: 1, who, since: Date.now(), address: await listen(server, claims, name) };
  const withdraw = (): Promise<void> => fs.rm(file, { force: true }).catch(() => {});
  const release = (): Promise<void> => withdraw().then(() => void server.close());

  for (let tries = 1; ; tries++) {
    await fs.writeFile(file, JSON.stringify(claim)).catch(() => {});
    const rival = await rivalOf(claims, name);
    if (!rival) return { folder, release };
    await (tries < TRIES ? withdraw() : release());
    if (tries === TRIES) {
      throw new UserError(
        `${folder} has been in use by ${rival.who} since ${formatMoment(rival.since)}. Stop that first, or set SKYWAVE_HOME to another folder.`,
      );
    }
    await sleep(Math.random() * MAX_STEP_BACK_MS);
  }
}
