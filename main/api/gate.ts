import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Role } from '../../shared/remote';
import { sleep, type Timebase } from '../audio/timebase';
import { namesUs } from '../preview/listen';
import { Refusal } from './refusal';

const FREE_FAILURES = 3;
const MAX_FAILURES = 10;
const DELAY_STEP_MS = 150;
const FORGIVEN_AFTER_MS = 60_000;

/** Keeps other web pages out. A proxy may have rewritten Host, so a page under one of the given names is ours too. */
export function refuseStrangers({ headers: { host = '', origin } }: IncomingMessage, names: readonly string[]): void {
  if (!namesUs(host, names))
    throw new Refusal(403, 'Skywave is not known by this name. Use its address, or add the name to its own.');
  if (origin === undefined) return;
  const page = URL.canParse(origin) ? new URL(origin) : null;
  const isOurs = page?.host === host.toLowerCase() || names.some((name) => name.toLowerCase() === page?.hostname);
  if (!isOurs) throw new Refusal(403, 'Other web pages cannot use Skywave.');
}

export const secretOf = ({ headers }: IncomingMessage): string =>
  /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';

/** Checks tokens, and slows an address that keeps failing. A right token always passes, so no one can lock the DJ out. */
export class Gate {
  private readonly failures = new LRUCache<string, { count: number; lastAt: number }>({ max: 1000 });

  constructor(
    private readonly roleOf: (secret: string) => Role | null,
    private readonly time: Timebase,
  ) {}

  async admit(secret: string, address: string): Promise<Role> {
    const role = this.roleOf(secret);
    if (role) return role;
    const [earlier, lastAt] = [this.failures.get(address), this.time.now()];
    const count = 1 + (earlier && lastAt - earlier.lastAt < FORGIVEN_AFTER_MS ? earlier.count : 0);
    this.failures.set(address, { count, lastAt });
    if (count > FREE_FAILURES) await sleep(this.time, (Math.min(count, MAX_FAILURES) - FREE_FAILURES) * DELAY_STEP_MS);
    if (count > MAX_FAILURES)
      throw new Refusal(429, 'Too many wrong tokens. Wait a minute.', { 'Retry-After': `${FORGIVEN_AFTER_MS / 1000}` });
    const problem = secret
      ? 'This token is not known, or has been revoked.'
      : 'Send a token, as “Authorization: Bearer”.';
    throw new Refusal(401, problem, { 'WWW-Authenticate': 'Bearer' });
  }
}
