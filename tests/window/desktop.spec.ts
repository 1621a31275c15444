import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone } from '../support/audio';
import { startIcecast } from '../support/servers';

test('each kind of file dialog opens where it was last, after a restart too @long', async ({ scope }) => {
  const [music, jingles, lists] = [scope.folder(), scope.folder(), scope.folder()];
  const first = await launch(scope);
  await first.addFiles([await tone(`${music}/a.wav`)]);
  await first.willPick([await tone(`${jingles}/Ident.wav`)]);
  await first.button('Cart 1 Add jingle').click();
  await first.button(/^Cart 1 .*Ident/).waitFor();
  await first.willPick([`${lists}/out.m3u8`]);
  await first.page.keyboard.press('Control+e');
  await expect(first.events).toContainText('Exported');
  await first.app.close();

  const { app, page, willPick } = await launch(scope, { home: first.home });
  await willPick([]);
  async function opensIn(name, payload) {
    await page.evaluate(([name, payload]) => window.skywave.invoke(name, payload), [name, payload]);
    return app.evaluate(() => globalThis.asked.defaultPath);
  }
  const usual = (name) => app.evaluate(({ app }, name) => app.getPath(name), name);
  expect(await opensIn('pickInputs', { playlistId: 1, kind: 'folders' })).toBe(music);
  expect(await opensIn('pickCart', { pad: 1 })).toBe(jingles);
  expect(await opensIn('openPlaylist', undefined)).toBe(lists);
  expect(await opensIn('exportPlaylist', { playlistId: 1 })).toBe(`${lists}/Playlist.m3u8`);
  expect(await opensIn('exportHistory', { from: 0, to: 1 })).toBe(`${await usual('documents')}/Play history.csv`);
  fs.rmSync(lists, { recursive: true });
  expect(await opensIn('openPlaylist', undefined)).toBe(await usual('music'));
});

test('a Mac that refuses the media keys is told of, with the way to allow them', async ({ scope }) => {
  const { app, page, button } = await launch(scope);
  await app.evaluate(({ globalShortcut }) => {
    globalShortcut.register = () => {
      Object.defineProperty(process, 'platform', { value: 'darwin' });
      queueMicrotask(() => Object.defineProperty(process, 'platform', { value: 'linux' }));
      return false;
    };
  });
  await button('Go live').click();
  await expect(page.getByRole('alert').getByText('refused Skywave the media keys')).toContainText('Accessibility');
});

test('a password is kept in the system’s keyring, and opens the mount after a restart', async ({ scope }) => {
  const server = await startIcecast(scope, { password: 'only-in-the-keyring' });
  const first = await launch(scope);
  await first.addServer(server.source());
  await first.app.close();
  const stored = fs.readFileSync(`${first.home}/settings.json`, 'utf8');
  expect(stored).not.toContain(server.password);
  // Chromium marks what it encrypts with the key in its own source code as v10.
  expect(atob(JSON.parse(stored).servers[0].password.value)).toMatch(/^v11/);
  const { button, sign } = await launch(scope, { home: first.home });
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
});
