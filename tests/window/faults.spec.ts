import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { component, longestQuietSeconds, passages, RATE, sounding, tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { kill } from '../support/scope';
import { startIcecast } from '../support/servers';

const lastLevel = async (listener, hertz) => component((await listener.audio()).subarray(-6615, -2205), hertz).level;

test('a window that crashes or hangs comes back with the true state; the microphone closes and the show is untouched @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope);
  const { app, button, addFiles, addServer, card } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  await card.feed('mic');
  await addFiles([await tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 120, rate: 8000 })]);
  await addServer(server.source());
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(1);
  // Playwright lets go of a page that has crashed, so from here on the window is reached through the main process.
  const inPage = (code) =>
    app.evaluate(
      ({ BrowserWindow }, code) => void BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(code),
      code,
    );
  const read = (code) =>
    app.evaluate(({ BrowserWindow }, code) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return Promise.race([
        webContents.executeJavaScript(code),
        new Promise((resolve) => setTimeout(resolve, 500, '')),
      ]);
    }, code);
  const rendererPid = () =>
    app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());

  for (const fault of [async () => process.kill(await rendererPid(), 'SIGKILL'), () => inPage('for (;;);')]) {
    await inPage(`document.querySelector('.mic').click()`);
    await expect.poll(() => lastLevel(listener, 1000)).toBeGreaterThan(0.1);
    await fault();
    await expect.poll(() => lastLevel(listener, 1000), { timeout: 25_000 }).toBeLessThan(0.001);
    await expect.poll(() => lastLevel(listener, 400)).toBeGreaterThan(0.14);
    await expect.poll(() => read('document.body.textContent')).toMatch(/^\s*ON AIR.*was opened again/);
    expect(await read(`document.querySelector('.mic').ariaPressed`)).toBe('false');
    await expect.poll(() => speakers.tones([400, 1000])).toEqual([400]);
  }
  expect(listener.isConnected()).toBe(true);
  expect(longestQuietSeconds(sounding(await listener.audio()).subarray(8000), 0.005)).toBeLessThan(0.002);
});

test('after a kill on air, the next start offers the same servers, track and place @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const first = await launch(scope);
  await first.addFiles([
    await tone(`${folder}/One.flac`, { hertz: 200, rate: 8000, seconds: 60 }),
    await tone(`${folder}/Two.flac`, { hertz: '400*(1+gt(t,59))', seconds: 180, rate: 8000 }),
  ]);
  await first.addServer(server.source());
  await first.button('Go live').click();
  const before = await tuneIn(scope, server.url());
  await first.button('Next').click();
  await first.page.evaluate(() => window.skywave.invoke('seek', { seconds: 60 }));
  await before.hear(1);
  await expect.poll(() => fs.readFileSync(`${first.home}/show.json`, 'utf8')).toMatch(/"positionSeconds":[6-9]\d/);
  await kill(first.child);

  const second = await launch(scope, { home: first.home });
  await expect(second.page.getByRole('alert')).toContainText(/cut off at 1:\d\d of Two/);
  await second.button('Resume the show').click();
  const after = await tuneIn(scope, server.url());
  await after.hear(1);
  expect(tonesHeard(await after.audio(), [200, 400, 800])[0]).toBe(800);
  await second.cutShow();
  await second.app.close();
  await expect((await launch(scope, { home: first.home })).button('Resume the show')).toBeHidden();
});

test('the air check reports, running out raises an alarm that calls for attention, and the log holds no password', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { app, page, home, button, addFiles, addServer, playing, card } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  // No desktop is there to show them, so the test listens in on Electron's side. Only a Mac has a dock.
  await app.evaluate(({ app, BrowserWindow, Notification }) => {
    globalThis.notified = [];
    globalThis.attention = {};
    const note = (name) => (value) => Object.assign(globalThis.attention, { [name]: value }) && 7;
    app.dock = { bounce: note('bounce'), cancelBounce: note('bounce'), setBadge: note('badge') };
    Object.assign(BrowserWindow.getAllWindows()[0], { isFocused: () => false, flashFrame: note('flash') });
    Notification.prototype.show = function () {
      globalThis.notified.push(this.body);
    };
  });
  await addFiles([await tone(`${folder}/Show.flac`, { hertz: '300+t', seconds: 100, rate: 8000 })]);
  await addServer(server.source());
  await button('Go live').click();
  await expect(page.getByRole('region', { name: 'Servers' })).toContainText(
    /0 listening.*Listeners are hearing you, \d\.\d s later/,
  );
  await expect(page.getByRole('figure', { name: 'Their buffer' })).toContainText(/\d\.\d s/);

  const listener = await tuneIn(scope, server.url());
  await button('Next').click();
  const alarm = page.getByRole('alert', { name: 'Alarm' });
  await expect(alarm).toContainText('The playlist has run out. Add music');
  expect(await app.evaluate(() => globalThis.notified)).toEqual(['The playlist has run out.']);
  const attention = () => app.evaluate(() => globalThis.attention);
  expect(await attention()).toEqual({ bounce: 'critical', badge: '!', flash: true });
  await expect
    .poll(() => passages(speakers.audio().subarray(-3 * RATE), [300, 880]).map(({ hertz }) => hertz))
    .toContain(880);
  await listener.hear(1);
  expect(tonesHeard(await listener.audio(), [300, 320, 880])).not.toContain(880);
  listener.leave();
  await page.evaluate(() => window.skywave.invoke('createPlaylist', { name: 'Safety' }));
  await expect(page.getByRole('tab', { name: 'Safety' })).toHaveAttribute('aria-selected', 'true');
  await addFiles([await tone(`${folder}/Bed.flac`, { seconds: 30, rate: 8000 })]);
  await button('Settings').click();
  await page.getByLabel('Fallback playlist').selectOption('Safety');
  await button('Close').click();
  await expect(playing).toContainText('Bed');
  await expect(alarm).toContainText('“Safety” has taken over');
  await alarm.getByRole('button').click();
  await expect(alarm).toBeHidden();
  expect(await attention()).toEqual({ bounce: 7, badge: '', flash: false });

  await button('Copy diagnostics').click();
  const copied = () => app.evaluate(({ clipboard }) => clipboard.readText());
  await expect.poll(copied).toMatch(/^Skywave \d.*Electron.*"mount": "\/live".*On air at/s);
  const log = fs.readFileSync(`${home}/logs/skywave.log`, 'utf8');
  expect(log).toContain('The playlist has run out.');
  expect(log + (await copied())).not.toContain(server.password);
});
