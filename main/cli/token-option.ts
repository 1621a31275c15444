import { isLoopback } from '../preview/listen';
import { printMessage, UsageError } from './terminal';

const MIN_LENGTH = 16;

/** A short one passes only where no other computer can try it. Throws a UsageError. */
export function checkedToken(token: string | undefined, name: string, host: string): string | undefined {
  if (!token) return undefined;
  if (!/^[!-~]+$/.test(token))
    throw new UsageError(`${name} can have only ASCII letters, digits and signs, and no spaces.`);
  if (token.length >= MIN_LENGTH) return token;
  const advice = `${name} is easy to guess. Give it at least ${MIN_LENGTH} characters, as “openssl rand -hex 32” does.`;
  if (!isLoopback(host)) throw new UsageError(advice);
  printMessage(advice);
  return token;
}
