import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';

test('the first steps lead on air by keyboard alone, and axe finds nothing serious in any state @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { page, sign, rows, button, willPick, cutShow } = await launch(scope);
  await page.evaluate(AXE);
  const findings = await seriousFindings(page);
  async function tabTo(name) {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press('Tab');
      const { text, ring } = await page.evaluate(() => {
        const focused = document.activeElement;
        const isOutlined = [focused, ...focused.querySelectorAll('[data-focus="true"]')].some((each) => {
          const style = getComputedStyle(each);
          return style.outlineStyle !== 'none' || style.boxShadow !== 'none';
        });
        return { text: focused.ariaLabel ?? focused.textContent, ring: isOutlined || focused === document.body };
      });
      expect(ring, `the focus shows on ${text}`).toBe(true);
      if (text.trim().endsWith(name) && text.length < 60) return page.keyboard.press('Enter');
    }
    throw new Error(`Tab never reached ${name}`);
  }

  fs.writeFileSync(`${folder}/Broken.mp3`, 'text');
  await willPick([await tone(`${folder}/Opener.flac`, { seconds: 200, rate: 8000 }), `${folder}/Broken.mp3`]);
  await tabTo('Add music');
  await expect(rows).toHaveCount(2);
  await tabTo('Paste and test your server');
  await page.keyboard.insertText(server.source());
  await tabTo('Test connection');
  await expect(page.getByRole('dialog')).toContainText('Free, and ready');
  findings.push(...(await seriousFindings(page)));
  await tabTo('Save');
  await expect(page.getByRole('dialog')).toBeHidden();
  await tabTo('Go on air');
  await expect(sign).toHaveText('ON AIR');
  await expect(page.getByRole('region', { name: 'Announcements' })).toContainText(/Playing: Opener.*live/);
  await tabTo('Pause');
  await expect(page.getByRole('region', { name: 'Announcements' })).toContainText('Paused: Opener');
  await rows.first().click();
  await page.keyboard.press('Space');
  await expect(page.getByRole('slider', { name: 'Cue-in point' })).toBeVisible();
  findings.push(...(await seriousFindings(page)));
  for (const keys of ['Control+d', 'Control+,', 'F1', 'Control+Shift+h', 'Control+Shift+t', 'Shift+F10']) {
    await page.keyboard.press(keys);
    await page.locator('dialog[open], [role="menu"]').waitFor();
    findings.push(...(await seriousFindings(page)));
    await page.keyboard.press('Escape');
    await page.locator('dialog, [role="menu"]').waitFor({ state: 'detached' });
  }
  await button('Play').click();
  await button('Next').click();
  await page.getByRole('alert', { name: 'Alarm' }).waitFor();
  findings.push(...(await seriousFindings(page)));
  expect([...new Set(findings)]).toEqual([]);
  await cutShow();
  await expect(page.getByRole('navigation', { name: 'First steps' })).toBeHidden();
});

test('a timed show starts and stops by itself, with the tray and the media keys following @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { app, page, button, sign, addFiles, addServer, playing } = await launch(scope);
  // No desktop is there to show a tray or to send these keys, so the test listens in on Electron's side of them.
  await app.evaluate(({ Tray, globalShortcut }) => {
    const [seen, { register }] = [{ keys: {}, tips: [] }, globalShortcut];
    Tray.prototype.setToolTip = (tip) => seen.tips.push(tip);
    globalShortcut.register = (key, deed) =>
      Object.assign(seen.keys, { [key]: deed }) && register.call(globalShortcut, key, deed);
    globalThis.seen = seen;
  });
  await addFiles(
    await Promise.all(
      ['One', 'Two'].map((name) => tone(`${scope.folder()}/${name}.flac`, { seconds: 120, rate: 8000 })),
    ),
  );
  await addServer(server.source());
  const [now, hour] = [Date.now(), 3_600_000];
  const inHours = (hours) => new Date(now + hours * hour).toTimeString().slice(0, 5);
  const turnClockTo = (at) => app.evaluate((_electron, at) => Object.assign(Date, { now: () => at }) && null, at);
  await button('Timed start and stop').click();
  await page.getByLabel('Stop at').fill(inHours(5));
  await page.getByLabel('Go live at').fill(inHours(2));
  await button('Set').click();
  await expect(page.getByRole('note')).toContainText(/goes live at .* and stops at/);
  await expect(sign).toHaveText('OFF AIR');
  await turnClockTo(now + 3.5 * hour);
  const listener = await tuneIn(scope, server.url());
  await expect(playing).toContainText('One');
  await app.evaluate(() => globalThis.seen.keys.MediaNextTrack());
  await expect(playing).toContainText('Two');
  await expect.poll(() => app.evaluate(() => globalThis.seen.tips)).toContain('Skywave – ON AIR: Two');
  await turnClockTo(now + 6.5 * hour);
  await listener.ended;
  await expect(sign).toHaveText('OFF AIR');
  expect(await app.evaluate(() => globalThis.seen.tips)).toEqual(
    expect.arrayContaining(['Skywave – ON AIR: Two', 'Skywave – OFF AIR']),
  );
  expect(await app.evaluate(({ globalShortcut }) => globalShortcut.isRegistered('MediaNextTrack'))).toBe(false);
});

test('About names the versions; only its links open; no other permission is given; the window is remembered @long', async ({
  scope,
}) => {
  const { app, page, home, resize } = await launch(scope);
  await app.evaluate(({ shell, Menu }) => {
    globalThis.opened = [];
    shell.openExternal = async (url) => globalThis.opened.push(url);
    Menu.getApplicationMenu().getMenuItemById('about').click();
  });
  await expect(page.getByRole('dialog')).toContainText(/Skywave \d+\.\d+.*Electron \d+.*ffmpeg/s);
  await page.evaluate(() => ['https://icecast.org.example/', 'file:///'].map((url) => window.open(url)).length);
  await page.getByRole('link', { name: 'Icecast' }).click({ noWaitAfter: true });
  await expect.poll(() => app.evaluate(() => globalThis.opened)).toEqual(['https://icecast.org/']);
  const answers = await page.evaluate(() => {
    const wishes = [{ audio: true }, { video: true }, { audio: true, video: true }];
    const media = wishes.map((wish) =>
      navigator.mediaDevices.getUserMedia(wish).then(
        () => 'granted',
        () => 'denied',
      ),
    );
    return Promise.all([...media, Notification.requestPermission()]);
  });
  expect(answers).toEqual(['granted', 'denied', 'denied', 'denied']);

  await resize(1010, 640);
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1010);
  await app.close();
  const again = await launch(scope, { home });
  expect(await again.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual([
    1010, 640,
  ]);
});

test('a hidden window is sent no telemetry, and has its graphs filled in when it returns', async ({ scope }) => {
  const { app, page, button, addFiles } = await launch(scope);
  await addFiles([await tone(`${scope.folder()}/a.flac`, { seconds: 60, rate: 8000 })]);
  await button('Go live').click();
  await expect(page.getByRole('figure', { name: 'Read-ahead' })).toContainText(/\d s/);
  const sent = await app.evaluate(async ({ BrowserWindow }) => {
    const [window, names] = [BrowserWindow.getAllWindows()[0], []];
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    const { webContents } = window;
    await new Promise((resolve) => window.once('hide', resolve).hide());
    webContents.send = (_channel, json) => names.push(JSON.parse(json).name);
    // Long enough for three samples on a quiet machine. On a busy one there are fewer to hold back.
    await pause(1500);
    names.push('shown');
    window.show();
    while (!names.includes('levels')) await pause(100);
    return names.filter((name) => /shown|sample|levels/.test(name));
  });
  expect(sent.slice(0, 2)).toEqual(['shown', 'samples']);
});
