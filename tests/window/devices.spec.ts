import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { component, envelope, tone } from '../support/audio';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';
import { kindOf, threadNamesOf, treeOf } from '../support/usage';

const [ROOM, LINE] = [3000, 600];

test('when the line input is unplugged, not a block of the room’s microphone goes on air, and it is picked up again', async ({
  scope,
}) => {
  const server = await startIcecast(scope);
  const { page, button, addServer, card } = await launch(scope);
  await Promise.all([card.feed('mic', { hertz: ROOM, level: 0.5 }), card.feed('linein', { hertz: LINE })]);
  await addServer(server.source());
  await button('Sound').click();
  await page.getByLabel('Device', { exact: true }).selectOption('linein');
  await button('Close').click();
  await button('Mic').click();
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  const isLineOnAir = async () => component((await listener.audio()).subarray(-6615, -2205), LINE).level > 0.1;
  const warning = page.getByRole('alert').getByText(/unplugged/);

  for (let round = 0; round < 2; round++) {
    await expect.poll(isLineOnAir).toBe(true);
    await card.unplug('linein');
    await warning.waitFor();
    await expect(button('Mic')).toHaveAttribute('aria-pressed', 'false');
    // Asking for it while it is away must not open another either.
    await page.keyboard.press('m');
    await expect.poll(isLineOnAir).toBe(false);
    await card.plug('linein');
    await expect(warning).toBeHidden();
    await expect(page.getByRole('region', { name: 'Announcements' })).toContainText('Microphone closed');
    await page.keyboard.press('m');
  }
  expect(Math.max(...envelope(await listener.audio(), ROOM))).toBeLessThan(0.002);
});

test('a keyring that is missing, slow or locked is named as the cause, and the password is encrypted once there is one @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope, { password: 'for-my-eyes-only' });
  const first = await launch(scope, { env: { DBUS_SESSION_BUS_ADDRESS: 'disabled:' } });
  const { home, keyring } = first;
  const isPlain = () => fs.readFileSync(`${home}/settings.json`, 'utf8').includes(server.password);
  await first.addServer(server.source());
  await first.button(/^Edit /).click();
  await expect(first.page.getByRole('dialog')).toContainText('saved unencrypted');
  await first.app.close();
  expect(isPlain()).toBe(true);

  // To the app, a keyring that does not answer is one that is prompting for its password.
  keyring.daemon.kill('SIGSTOP');
  const second = await launch(scope, { home });
  keyring.daemon.kill('SIGCONT');
  await expect.poll(isPlain).toBe(false);
  await second.app.close();

  await keyring.stop();
  await keyring.start({ isLocked: true });
  const { page, button, sign } = await launch(scope, { home });
  await expect(page.getByRole('region', { name: 'Servers' })).toContainText('Keyring locked');
  await button('Go live').click();
  await expect(page.getByRole('alert')).toContainText('keyring, which is locked or missing');
  await expect(sign).toHaveText('OFF AIR');
  await button(/^Edit /).click();
  await page.getByLabel('Password').fill(server.password);
  await button('Save').click();
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
});

test('the monitor and the microphone, closed and opened again in every way, still sound and leave no threads behind', async ({
  scope,
}) => {
  const MUSIC = 400;
  const { page, child, button, addFiles, invoke, card } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  async function expectInHeadphones() {
    const headphones = await card.listenTo('headphones');
    await expect.poll(() => headphones.tones([MUSIC])).toEqual([MUSIC]);
  }
  await addFiles([await tone(`${scope.folder()}/Song.flac`, { hertz: MUSIC, seconds: 240, rate: 8000 })]);
  await page.getByLabel('Monitor output').focus();
  await page.getByLabel('Monitor output').selectOption('headphones');
  await button('Go live').click();
  await expectInHeadphones();
  for (let round = 0; round < 4; round++) {
    await invoke('setPreferences', { monitors: false });
    await expect.poll(() => page.workers()).toHaveLength(0);
    await invoke('setPreferences', { monitors: true });
    await expectInHeadphones();
  }
  expect(Math.max(...envelope(speakers.audio(0), MUSIC))).toBeLessThan(0.002);
  await card.unplug('headphones');
  await page
    .getByText(/monitor’s output is unplugged/)
    .first()
    .waitFor();
  await card.plug('headphones');
  await expectInHeadphones();
  expect(speakers.tones([MUSIC])).toEqual([]);

  await card.feed('mic', { hertz: ROOM });
  await button('Sound').click();
  const hasInput = (name) => page.getByRole('button', { name: 'Set my level', disabled: name === 'None' }).waitFor();
  for (const name of ['mic', 'None', 'mic', 'None', 'mic', 'None', 'mic']) {
    await page.getByLabel('Device', { exact: true }).selectOption(name);
    await hasInput(name);
  }
  // One for each of the two, and one that was still being put by. Chromium starts no more than four, whatever leaks.
  const pid = treeOf(child.pid).find((each) => kindOf(each) === 'page');
  expect([2, 3]).toContain(threadNamesOf(pid).filter((name) => name.startsWith('Realtime')).length);
});
