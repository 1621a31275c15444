import { createParser } from 'eventsource-parser';
import { create } from 'zustand';
import type { Bridge, Reply } from '../../shared/ipc';

const TOKEN_KEY = 'skywave-token';
/** The studio says something at least every 3 s. */
const SILENCE_MS = 7000;
const RETRY_MS = 1000;
/** Commands keep their order, unless one takes longer than this. */
const TURN_MS = 300;
const LOST: Reply = { problem: 'The studio did not answer, so that may not have been done.' };

interface Link {
  kind: 'unpaired' | 'connecting' | 'open' | 'lost';
  /** The stores have been filled, though perhaps a while ago. */
  hasState: boolean;
  /** Why the studio turned us away. */
  refusal: string | null;
}

export const useLink = create<Link>(() => ({ kind: 'connecting', hasState: false, refusal: null }));

let token: string | null = null;
let listener = (_json: string): void => {};
let line = new AbortController();
let lastCommand: Promise<unknown> = Promise.resolve();

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Relative, so that a proxy may put the page under a path. */
const call = (route: string, init: RequestInit): Promise<Response> =>
  fetch(`api/v1/${route}`, {
    ...init,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
  });

function remember(secret: string | null): void {
  token = secret;
  try {
    if (secret) localStorage.setItem(TOKEN_KEY, secret);
    else localStorage.removeItem(TOKEN_KEY);
  } catch {
    // With storage blocked, it is paired until the page is closed.
  }
}

function remembered(): string | null {
  try {
    return localStorage.getItem(TOKEN_KEY);
  } catch {
    return null;
  }
}

/** Returns when the stream ends. */
async function follow(own: AbortController): Promise<void> {
  let watchdog = setTimeout(() => own.abort(), SILENCE_MS);
  const parser = createParser({
    onEvent({ event, data }) {
      if (event === 'role') bridge.role = JSON.parse(data);
      else listener(`{"name":"${event}","payload":${data}}`);
      if (event === 'snapshot') useLink.setState({ kind: 'open', hasState: true, refusal: null });
    },
  });
  const response = await call('events?detail=full', { signal: own.signal });
  if (!response.ok) {
    if (response.status === 401 || response.status === 429) remember(null);
    return useLink.setState({ refusal: (await response.json()).problem });
  }
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => own.abort(), SILENCE_MS);
    parser.feed(read.value);
  }
}

/** A page that is out of sight hangs up, which spares the phone's battery and the studio's clock. */
async function dial(): Promise<void> {
  line.abort();
  const own = new AbortController();
  line = own;
  if (!token) return useLink.setState({ kind: 'unpaired', hasState: false });
  if (document.hidden) return useLink.setState({ kind: 'connecting' });
  await follow(own).catch(() => {});
  if (line !== own) return;
  if (token) {
    useLink.setState({ kind: 'lost' });
    await pause(RETRY_MS);
  }
  if (line === own) void dial();
}

export function pair(secret: string | null): void {
  remember(secret);
  useLink.setState({ kind: 'connecting', hasState: false, refusal: null });
  void dial();
}

async function post(name: string, payload: unknown): Promise<Reply> {
  if (useLink.getState().kind !== 'open') return LOST;
  const response = await call(`commands/${name}`, {
    method: 'POST',
    body: JSON.stringify(payload),
    signal: line.signal,
  });
  const { problem, field, ...answers } = await response.json();
  for (const [name, payload] of Object.entries(answers)) listener(JSON.stringify({ name, payload }));
  return { problem: field ? problem.slice(field.length + 2) : problem };
}

const bridge: Bridge = {
  role: 'view',
  async invoke(name, payload) {
    // Each stream begins with the answer to it.
    if (name === 'hello') return { problem: null };
    const reply = lastCommand.then(() => post(name, payload)).catch(() => LOST);
    lastCommand = lastCommand.then(() => Promise.race([reply, pause(TURN_MS)]));
    return reply;
  },
  listen(given) {
    listener = given;
  },
  pathOf: () => '',
};

/** The window's bridge, over HTTP. A QR code brings the token after a #, from where it is wiped at once. */
export function openLink(): Bridge {
  function takeToken(): void {
    const given = /^#token=([!-~]+)/.exec(location.hash)?.[1];
    if (given) history.replaceState(null, '', location.pathname);
    pair(given ?? token ?? remembered());
  }
  window.addEventListener('hashchange', takeToken);
  document.addEventListener('visibilitychange', dial);
  takeToken();
  return bridge;
}
