import { expect } from '@playwright/test';
import { desktopOf, ELECTRON, launch, SANDBOX_FLAGS, test } from '../support/app';
import { tonesHeard } from '../support/audio';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { releasedHome } from '../support/released';
import { startIcecast } from '../support/servers';

test('what release 0.1.0 stored is all there, and the window and the command take turns with it', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { home, stored, kept, plays, playsNow } = await releasedHome(scope, server.port);
  const { app, page, child, button, rows, cutShow } = await launch(scope, { home });
  await expect(rows).toContainText([/First.*AC\/DC/, /Второй.*Añn/, /My own words/]);
  await expect(page.getByRole('tab')).toContainText(['Evening', 'Overnight']);
  await expect(page.getByRole('checkbox', { name: /Broadcast to .*main/ })).toBeChecked();
  await expect(page.getByRole('checkbox', { name: /Broadcast to .*spare/ })).not.toBeChecked();
  await expect(page.getByRole('button', { name: /ident/ }).first()).toBeVisible();
  const size = await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  expect(size).toEqual([1100, 700]);
  await expect(page.getByRole('alert')).toContainText(/cut off at 0:3\d of Añn - Второй/);
  await button('Resume the show').click();
  const listener = await tuneIn(scope, server.url('/main'));
  await expect.poll(listener.titles).toEqual(['Второй by Añn']);
  expect(tonesHeard(await listener.audio(), [300, 600]).find(Boolean)).toBe(600);
  const refused = skywave(scope, ['run'], { SKYWAVE_HOME: home });
  expect(await refused.exited).toBe(1);
  expect(refused.stderr).toContain(`in use by the Skywave window (process ${child.pid} on`);
  await cutShow();
  await app.close();
  expect(stored()).toMatchObject(kept);
  expect(playsNow()).toEqual(plays);

  const headless = skywave(scope, ['run'], { SKYWAVE_HOME: home });
  await expect.poll(() => headless.stderr).toContain('Off air');
  const env = { ...process.env, ...(await desktopOf(scope)).env, SKYWAVE_HOME: home };
  const second = scope.spawn(ELECTRON, ['.', ...SANDBOX_FLAGS], { env });
  await expect.poll(() => second.stderr).toContain(`in use by “skywave run” (process ${headless.child.pid} on`);
});
