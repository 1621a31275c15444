import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { tone } from '../../tests/support/audio';
import { ManualTime } from '../../tests/support/manual-time';
import { test } from '../../tests/support/test';
import { files, startOrigin } from '../../tests/support/web';
import { openRemote } from './open-remote';
import { cookieLines } from './web-page';

async function site(scope) {
  const [folder, visit] = [scope.folder(), new AbortController()];
  await tone(`${folder}/clip.mp3`);
  fs.writeFileSync(`${folder}/page.html`, '<!doctype html><title>Set</title><audio src="clip.mp3"></audio>');
  const origin = await startOrigin(scope, (request, response) => {
    if (/Mozilla.*(Chrome|Firefox)/.test(request.headers['user-agent']) && request.url === '/page.html')
      response.setHeader('Set-Cookie', 'ticket=42; Path=/');
    if (request.url === '/page.html' || request.headers.cookie === 'ticket=42') files(folder)(request, response);
    else response.writeHead(403).end();
  });
  vi.stubEnv('no_proxy', '127.0.0.1');
  scope.defer(() => [visit.abort(), vi.unstubAllEnvs()]);
  const open = (time = new ManualTime()) => openRemote(`${origin.url}/page.html`, { signal: visit.signal, time });
  return { folder, origin, open };
}

test('the cookie that a site gave yt-dlp goes with the request for the audio', async ({ scope }) => {
  const { origin, open } = await site(scope);
  await open();
  expect(origin.requests.at(-1)).toMatchObject({ url: '/clip.mp3', headers: { cookie: 'ticket=42' } });
});

test('cookies are parted from their attributes, and unquoted', () => {
  expect(cookieLines('a=1; Domain=.x.example; Path=/p; Secure; Expires=17; b="2\\0543"')).toEqual([
    'a=1; Path=/; Domain=.x.example; Path=/p; Secure=',
    'b=2,3; Path=/',
  ]);
});

// Only YouTube sets `available_at`, so a script answers for yt-dlp.
test('audio that is not available yet is waited for, within a limit', async ({ scope }) => {
  const { folder, origin, open } = await site(scope);
  vi.stubEnv('PATH', `${folder}:${process.env.PATH}`);
  const availableIn = (seconds) => {
    const answer = { url: `${origin.url}/clip.mp3`, cookies: 'ticket=42', available_at: Date.now() / 1000 + seconds };
    fs.writeFileSync(`${folder}/yt-dlp`, `#!/bin/sh\necho '${JSON.stringify(answer)}'\n`, { mode: 0o755 });
  };
  const requestsAtWait = [];
  const time = new ManualTime();
  const after = (ms, then) => {
    if (ms < 35_000 || ms > 55_000) return time.after(ms, then);
    requestsAtWait.push(origin.requests.map(({ url }) => url));
    return clearImmediate.bind(null, setImmediate(then));
  };
  availableIn(55);
  await open({ now: () => 0, after });
  expect([requestsAtWait, origin.requests.at(-1).url]).toEqual([[['/page.html']], '/clip.mp3']);
  availableIn(3600);
  await expect(open()).rejects.toThrow(/will not give out its audio for another/);
});
