import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { component, envelope } from '../support/audio';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';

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
