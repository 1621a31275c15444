import type net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { isOgg } from '../../../shared/encoding';
import { hostAndPort, type ServerWithPassword } from '../../../shared/server';
import { ask, expectSuccess } from './ask';
import { dial } from './dial';
import { handshake, type Stage } from './handshake';
import { accepts, headerOf, latestReply, mountInUse, type Reply, refusal } from './icecast-reply';
import { authorization, type Manner, mountSpellings, sourceRequest, titlePath } from './icecast-request';
import { lacksMount, readStats } from './icecast-stats';
import { type Link, SourceFailure, type SourceProtocol } from './protocol';
import { askForProxy, blockedBy, lostBehind, proxyIn, proxyRefusal, UNNAMED_PROXY } from './reverse-proxy';

/** How servers from before Icecast 2.4, and some proxies, answer a PUT. */
const UNKNOWN_METHOD = new Set([400, 405, 411, 417, 501]);
/** From 2.5 on, Icecast marks a mount unhealthy if a source that came by PUT sends titles. One by SOURCE may. */
const FROWNS_ON_PUT_TITLES = /^Icecast (2\.4\.99|2\.[5-9]|[3-9])/;
const STEP_MS = 200;
/** How long a server may take to show a source, or to let go of one. */
const STEPS = 15;

/** What earlier calls in this show have taught us about a server. */
const learned = new WeakMap<ServerWithPassword, { proxy?: string; wantsSource?: boolean }>();

interface Call {
  socket: net.Socket;
  /** The latest. */
  reply: Reply | null;
  outcome: Link | SourceFailure;
}

function explain(server: ServerWithPassword, reply: Reply | null, stage: Stage): SourceFailure | null {
  const proxy = learned.get(server)?.proxy ?? (reply && proxyIn(reply));
  if (reply && !accepts(reply)) return (proxy ? proxyRefusal(reply, proxy, server) : null) ?? refusal(reply, server);
  if (stage === 'accepted') return mountInUse(server);
  if (proxy) return stage === 'asked' ? blockedBy(proxy, server) : lostBehind(proxy);
  if (stage === 'streaming') return null;
  const advice = `Check that this is the source port${server.tls ? '' : ', and whether it needs TLS'}.`;
  return new SourceFailure('rejected', `${hostAndPort(server)} took the call but did not answer it. ${advice}`);
}

// A raw socket, because Node's HTTP client would chunk the body and could not keep reading after a 100.
async function call(server: ServerWithPassword, manner: Manner, signal: AbortSignal): Promise<Call> {
  const socket = await dial(server, signal);
  let reply: Reply | null = null;
  const dialogue = {
    explain: (_: string, stage: Stage) => explain(server, reply, stage),
    accepts(received: string): boolean | null {
      reply = latestReply(received);
      return reply && accepts(reply);
    },
  };
  socket.write(sourceRequest(server, manner));
  const outcome = await handshake(socket, dialogue, signal).catch((failure: SourceFailure) => failure);
  return {
    socket,
    outcome,
    get reply() {
      return reply;
    },
  };
}

function linkOf({ outcome }: Call): Link {
  if (outcome instanceof SourceFailure) throw outcome;
  return outcome;
}

/** "100 Continue" may be the proxy's own word, so it takes the server's 200, or its list of sources, to be on air. */
async function connectThrough(proxy: string, server: ServerWithPassword, signal: AbortSignal): Promise<Link> {
  const wasTaken = (await readStats(server, signal))?.hasSource;
  const made = await call(server, 'sized PUT', signal);
  const link = linkOf(made);
  for (let step = 0; step < STEPS && !made.socket.destroyed && !signal.aborted; step++) {
    const isListed = made.reply?.status === 100 && !wasTaken && (await readStats(server, signal))?.hasSource;
    if (isListed || made.reply?.status === 200) return link;
    // Some proxies call the server only when the body begins. Every decoder skips a stray byte.
    if (step === 0) link.write(Buffer.of(0));
    await sleep(STEP_MS);
  }
  if (made.socket.destroyed) throw await link.closed;
  link.destroy();
  throw wasTaken ? mountInUse(server) : blockedBy(proxy, server);
}

/** Hangs up, and calls in the manner just learned. The server may hold the mount for us a moment longer. */
async function callAgain(first: Call, server: ServerWithPassword, signal: AbortSignal): Promise<Link> {
  first.socket.destroy();
  for (let step = first.outcome instanceof SourceFailure ? STEPS : 1; ; step++) {
    await sleep(STEP_MS);
    try {
      return await connect(server, signal);
    } catch (error) {
      if (step >= STEPS || !(error instanceof SourceFailure && error.kind === 'mount-in-use')) throw error;
    }
  }
}

async function connect(server: ServerWithPassword, signal: AbortSignal): Promise<Link> {
  const { proxy, wantsSource } = learned.get(server) ?? {};
  if (proxy) return connectThrough(proxy, server, signal);
  const made = await call(server, wantsSource ? 'SOURCE' : 'PUT', signal);
  const { reply, outcome } = made;
  if (signal.aborted) return linkOf(made);
  const isRefused = outcome instanceof SourceFailure;
  if (isRefused && (!reply || UNKNOWN_METHOD.has(reply.status))) {
    const named = reply?.status === 411 && proxyIn(reply);
    if (!named && !wantsSource) return linkOf(await call(server, 'SOURCE', signal));
    learned.set(server, named ? { proxy: named } : { wantsSource: false });
    return callAgain(made, server, signal);
  }
  if (isRefused || !reply) return linkOf(made);

  const software = headerOf(reply, 'server');
  const found = proxyIn(reply) ?? (reply.status === 100 && !software ? await askForProxy(server, signal) : null);
  const sendsTitles = !isOgg(server.encoding.format);
  if (found) learned.set(server, { proxy: found });
  else if (wantsSource === undefined && sendsTitles && FROWNS_ON_PUT_TITLES.test(software))
    learned.set(server, { wantsSource: true });
  else return outcome;
  return callAgain(made, server, signal);
}

async function sendTitle(server: ServerWithPassword, title: string, signal: AbortSignal): Promise<void> {
  for (const [index, mount] of mountSpellings(server).entries()) {
    const reply = await ask(server, titlePath(server, title, mount), signal, [authorization(server)]);
    const hasAnother = index < mountSpellings(server).length - 1;
    if (!hasAnother || (reply.status === 200 && !lacksMount(reply))) return expectSuccess(reply);
  }
}

function starved(server: ServerWithPassword): SourceFailure {
  const proxy = learned.get(server)?.proxy ?? UNNAMED_PROXY;
  learned.set(server, { proxy });
  return blockedBy(proxy, server);
}

export const icecast: SourceProtocol = { connect, readStats, sendTitle, starved };
