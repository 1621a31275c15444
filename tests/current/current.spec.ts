import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, expect } from '@playwright/test';
import { launch, SANDBOX_FLAGS, test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { ROOT } from '../support/scope';
import { certificate, startIcecast } from '../support/servers';
import { startOrigin } from '../support/web';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.woff2': 'font/woff2' };

test('the built renderer runs a show in the current Chromium', async ({ scope }) => {
  const server = await startIcecast(scope);
  const real = await launch(scope);
  await real.addFiles([await tone(`${scope.folder()}/Song.flac`, { hertz: 400, seconds: 90, rate: 8000 })]);
  const site = await startOrigin(scope, ({ url }, response) => {
    const file = `${ROOT}/dist/renderer/${path.basename(url)}`;
    if (fs.existsSync(file))
      response.writeHead(200, { 'Content-Type': TYPES[path.extname(file)] }).end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });
  const browser = await chromium.launch({
    executablePath: '/usr/bin/chromium',
    args: [...SANDBOX_FLAGS, '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
  });
  scope.defer(() => browser.close());
  const [page, errors] = [await browser.newPage(), []];
  page.on('pageerror', (error) => errors.push(error));

  // The page's bridge leads, through the app's own window, to a real station.
  await page.exposeFunction('invoke', (...command) =>
    real.page.evaluate(([name, payload]) => window.skywave.invoke(name, payload ?? undefined), command),
  );
  await page.addInitScript(() => {
    window.skywave = {
      invoke: (...command) => window.invoke(...command),
      listen: (listener) => Object.assign(window, { listener }),
    };
    window.addEventListener(
      'message',
      ({ ports: [port] }) =>
        port && Object.assign(port, { onmessage: ({ data }) => Object.assign(window, { chunk: data.length }) }),
    );
  });
  await real.page.exposeFunction('forward', (json) =>
    page.evaluate((text) => window.listener?.(text), json).catch(() => {}),
  );
  await real.page.evaluate(() => window.skywave.listen(window.forward));
  await page.goto(`${site.url}/index.html`);

  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Add server').click();
  await page.getByLabel('Host').fill(`${server.source()}?format=opus`);
  await button('Save').click();
  await button('Go live').click();
  await expect(page.getByRole('status', { name: 'Broadcast' })).toHaveText('ON AIR');
  await button('Stream').click();
  await expect.poll(() => page.evaluate(() => document.querySelector('audio')?.currentTime)).toBeGreaterThan(1);
  await expect(page.getByRole('figure', { name: 'Read-ahead' })).toContainText(/\d s/);
  await button('Sound').click();
  await page.getByLabel('Device', { exact: true }).selectOption('System input');
  await expect.poll(() => page.evaluate(() => window.chunk)).toBeGreaterThan(0);
  expect([errors, Number.parseInt(browser.version(), 10) >= 146]).toEqual([[], true]);
});

test('the command line streams on Node 24', async ({ scope }) => {
  const [tls, folder] = [certificate(scope), scope.folder()];
  const server = await startIcecast(scope, { tls });
  const tarball = execFileSync('npm', ['pack', '--silent', `node-linux-${process.arch}@24`], {
    cwd: folder,
    encoding: 'utf8',
  }).trim();
  execFileSync('tar', ['-xzf', tarball], { cwd: folder });
  const node = `${folder}/package/bin/node`;
  expect(execFileSync(node, ['-v'], { encoding: 'utf8' })).toMatch(/^v24/);
  const address = `icecasts://source:hackme@127.0.0.1:${server.tlsPort}/live?fingerprint=${tls.fingerprint}`;
  const flags = ['--normalize', '--crossfade', '1', '--air-check', '--record', folder, '--json'];
  const song = await tone(`${folder}/a.mp3`, { hertz: 400, seconds: 4 });
  const run = scope.spawn(node, [`${ROOT}/dist/skywave.cjs`, 'stream', song, '--to', address, ...flags], {
    env: { ...process.env, SKYWAVE_HOME: folder },
  });
  const listener = await tuneIn(scope, server.url());
  expect([await run.exited, run.stderr]).toEqual([0, '']);
  expect(run.stdout).toContain('"heard"');
  expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
});
