import { execFileSync } from 'node:child_process';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { component, tone } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { tuneIn } from '../support/listener';
import { openPhone } from '../support/phone';
import { remoteRun, TOKEN } from '../support/remote';
import { freePort, kill } from '../support/scope';
import { accepts, startIcecast } from '../support/servers';

const SONGS = { Alpha: 400, Beta: 600, 'Gamma <b>': 800 };

test('a phone sets a headless station up, runs it, loses it and finds it again @long', async ({ scope }) => {
  const [server, at] = [await startIcecast(scope), String(await freePort())];
  const studio = await remoteRun(scope, { at });
  for (const [title, hertz] of Object.entries(SONGS))
    await tone(`${studio.music}/songs/${hertz}.flac`, {
      hertz,
      seconds: 200,
      rate: 8000,
      tags: { title, artist: 'Zoë' },
    });
  await studio.must('setCart', {
    pad: 0,
    file: await tone(`${studio.music}/Ident.flac`, { hertz: 2000, seconds: 20, rate: 8000 }),
  });
  const { page, button, sign, view, swipe } = await openPhone(scope, studio.address);
  await page.getByLabel('Token').fill('wrong');
  await button('Connect').tap();
  await expect(page.getByRole('alert')).toContainText('not known');
  await page.getByLabel('Token').fill(TOKEN);
  await button('Connect').tap();
  await page.evaluate(AXE);
  const findings = [];
  const inspect = async () => findings.push(...(await seriousFindings(page)));

  await view('Station');
  await button('Add server').tap();
  await page.getByLabel('Host').fill(server.source());
  await button('Test connection').tap();
  await expect(page.getByRole('list', { name: 'Test results' })).toContainText('Mount');
  await button('Save').tap();
  await view('Playlist');
  await button('Add music').tap();
  await page.getByLabel('Folder, file or address').fill('songs');
  await button('Add').tap();
  const titles = page.getByRole('list', { name: 'Tracks' }).locator('.track-text > :first-child');
  await expect(titles).toHaveText(['Alpha', 'Beta', 'Gamma <b>']);
  await swipe(page.locator('.grip').nth(2), -52);
  await expect(titles).toHaveText(['Alpha', 'Gamma <b>', 'Beta']);
  await titles.nth(2).tap();
  await inspect();

  await view('Show');
  await button('Go live').tap();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  const hears = (hertz) =>
    expect
      .poll(async () => component((await listener.audio()).subarray(-4410, -2205), hertz).level)
      .toBeGreaterThan(0.02);
  await hears(400);
  await expect(page.getByRole('status', { name: 'Up next' })).toContainText('Gamma <b>');
  await button('Next').tap();
  await hears(800);
  await button(/Cart 1/).tap();
  await hears(2000);
  await button('Stop').tap();
  await expect(page.getByRole('status', { name: 'Guard' })).toContainText('Press again');
  await inspect();
  await view('Library');
  await button('Scan the music folder').tap();
  await page.getByLabel('Search the library').fill('alp');
  await button('Play Alpha next').tap();
  await expect(page.getByRole('status', { name: 'Up next' })).toContainText('Alpha');
  await inspect();
  await view('Station');
  await expect(page.getByRole('figure', { name: 'Read-ahead' })).toContainText(/\d s/);
  await inspect();

  await view('Show');
  await kill(studio.run.child);
  await expect(page.getByRole('alert')).toContainText('out of reach');
  await expect(button('Next')).toBeDisabled();
  await remoteRun(scope, { at, home: studio.home, music: studio.music, args: ['--live'] });
  await expect(button('Next')).toBeEnabled();
  await expect(sign).toHaveText('ON AIR');
  await page.setViewportSize({ width: 1280, height: 760 });
  for (const name of ['Playlist', 'Servers', 'Buffers']) await expect(page.getByRole('region', { name })).toBeVisible();
  await inspect();
  expect(findings).toEqual([]);
});

test('the app is closed until it is switched on, and its QR code pairs a phone until that is revoked', async ({
  scope,
}) => {
  const [{ page, button, invoke }, port] = [await launch(scope), await freePort()];
  await invoke('setRemote', { port });
  await button('Settings').click();
  await button('Remote control…').click();
  expect(await accepts(port)).toBe(false);
  await page.getByLabel('Allow remote control').click();
  await expect(page.getByRole('status', { name: 'Remote address' })).toContainText(`http://127.0.0.1:${port}/`);
  await page.getByLabel('It may').selectOption('Watch only');
  await button('Pair a device').click();
  const picture = `${scope.folder()}/code.png`;
  await page.getByRole('img', { name: 'QR code' }).screenshot({ path: picture });
  const scanned = execFileSync('zbarimg', ['--quiet', '--raw', '--nodbus', picture], { encoding: 'utf8' }).trim();
  const phone = await openPhone(scope, scanned);
  await invoke('goLive');
  await expect(phone.sign).toHaveText('REHEARSAL');
  await expect(phone.button('Stop')).toBeDisabled();
  expect(phone.page.url()).toBe(`http://127.0.0.1:${port}/`);
  await phone.page.reload();
  await expect(phone.sign).toHaveText('REHEARSAL');
  await button('Revoke Phone').click();
  await expect(phone.page.getByRole('alert')).toContainText('revoked');
  await page.getByLabel('Allow remote control').click();
  await expect.poll(() => accepts(port)).toBe(false);
});
