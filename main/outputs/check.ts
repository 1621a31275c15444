import { lookup } from 'node:dns/promises';
import { hostAndPort, type ServerWithPassword } from '../../shared/server';
import type { CheckResult } from '../../shared/state';
import { ask } from './protocols/ask';
import { dial, type Endpoint } from './protocols/dial';
import { networkFailure, type SourceFailure } from './protocols/protocol';
import { protocolOf } from './protocols/registry';
import { sourcePortOf } from './protocols/shoutcast';

/** Icecast would leave a TLS greeting on a plain port unanswered for 15 s. */
const TLS_PATIENCE_MS = 3000;

type Step = CheckResult['step'];

const passed = (step: Step, text: string): CheckResult => ({ step, outcome: 'passed', text });
const skipped = (step: Step, text: string): CheckResult => ({ step, outcome: 'skipped', text });
const failed = (step: Step, text: string): CheckResult => ({ step, outcome: 'failed', text });

const IN_USE = 'Someone is broadcasting there now, and was not disturbed. Go live takes over as soon as they stop.';

function tryDial(endpoint: Endpoint, signal: AbortSignal, timeoutMs?: number): Promise<SourceFailure | null> {
  return dial(endpoint, signal, timeoutMs).then(
    (socket) => socket.destroy() && null,
    (error: unknown) => networkFailure(error, endpoint),
  );
}

async function checkTls(server: ServerWithPassword, source: Endpoint, signal: AbortSignal): Promise<CheckResult> {
  if (server.tls) {
    const failure = await tryDial(source, signal, TLS_PATIENCE_MS);
    if (failure) return { ...failed('tls', failure.message), fingerprint: failure.fingerprint };
    return passed('tls', server.fingerprint ? 'The certificate is one that you trust.' : 'The certificate is valid.');
  }
  const unused = skipped('tls', 'Not used, so the password travels unencrypted.');
  // A web server answers plain text on its TLS port with a 400.
  const answer = await ask(server, '/admin/', signal).catch(() => null);
  if (answer && answer.status !== 400 && answer.status !== 0) return unused;
  const failure = await tryDial({ ...source, tls: true }, signal, TLS_PATIENCE_MS);
  const speaksTls = !failure || failure.kind === 'certificate';
  return speaksTls
    ? failed('tls', `${hostAndPort(source)} speaks only TLS. Turn TLS on, or use icecasts:// in an address.`)
    : unused;
}

/** A mount that is in use is never called: some servers hand it to the newcomer. */
async function* checkLogin(
  server: ServerWithPassword,
  signal: AbortSignal,
  isOurs: boolean,
): AsyncGenerator<CheckResult> {
  const protocol = protocolOf(server);
  const accepted = passed('password', 'Accepted.');
  const stats = await protocol.readStats(server, signal);
  if (isOurs || stats?.hasSource) {
    // Only a page behind the password counts bytes.
    yield (stats?.bytesRead ?? null) === null ? skipped('password', 'Not tried, since the mount is in use.') : accepted;
    return yield isOurs ? passed('mount', 'You are on air here now.') : failed('mount', IN_USE);
  }
  try {
    (await protocol.connect(server, signal)).destroy();
    yield* [accepted, passed('mount', 'Free, and ready for you.')];
  } catch (error) {
    const { kind, message } = networkFailure(error, server);
    if (kind === 'password') return yield failed('password', message);
    yield kind === 'mount-in-use' ? accepted : skipped('password', 'The server did not say.');
    yield failed('mount', kind === 'mount-in-use' ? IN_USE : message);
  }
}

/** Walks the steps of going live, up to the first that fails. No audio is sent. `isOurs` if we are on air there. */
export async function* checkServer(
  server: ServerWithPassword,
  signal: AbortSignal,
  isOurs = false,
): AsyncGenerator<CheckResult> {
  const found = await lookup(server.host).catch(() => null);
  if (!found)
    return yield failed(
      'lookup',
      `The host “${server.host}” was not found. Check its spelling and your internet connection.`,
    );
  yield passed('lookup', found.address);

  const source = { ...server, port: sourcePortOf(server) };
  const failure = await tryDial({ ...source, tls: false }, signal);
  if (failure) return yield failed('connection', failure.message);
  yield passed('connection', `Port ${source.port} answers.`);

  const tls = await checkTls(server, source, signal);
  yield tls;
  if (tls.outcome !== 'failed') yield* checkLogin(server, signal, isOurs);
}
