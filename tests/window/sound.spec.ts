import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { component, decibels, tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';

/** The level in dB of each tone in the last moment that the listener has received. */
async function latest(listener, ...tones) {
  const last = (await listener.audio()).subarray(-6615, -2205);
  return tones.map((hertz) => decibels(component(last, hertz).level));
}

test('the microphone ducks the music, by switch and by push-to-talk, and a reload closes it @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { page, button, addFiles, addServer, card } = await launch(scope);
  await card.feed('mic');
  await addFiles([await tone(`${folder}/a.flac`, { hertz: 400, seconds: 120, rate: 8000 })]);
  await addServer(server.source());

  await button('Sound').click();
  await page.getByLabel('Device', { exact: true }).selectOption('System input');
  const meter = page.getByRole('dialog').getByRole('img', { name: 'Microphone level' });
  const blueAt = () =>
    meter.evaluate((canvas) => canvas.getContext('2d').getImageData(canvas.width / 2, 4, 1, 1).data[2]);
  await expect.poll(blueAt).toBeGreaterThan(200);
  await page.getByLabel('Duck music').fill('20');
  await button('Close').click();

  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(1);
  const [full] = await latest(listener, 400);
  const heard = async () => {
    const [music, voice] = await latest(listener, 400, 1000);
    return { music: Math.round(music - full) + 0, isTalking: voice > -20 };
  };
  const [talking, quiet] = [
    { music: -20, isTalking: true },
    { music: 0, isTalking: false },
  ];
  expect(await heard()).toEqual(quiet);
  await expect(page.locator('.loudness')).toHaveText(/−1[56]\.\d/);

  await button('Mic').click();
  await expect.poll(heard).toEqual(talking);
  await page.keyboard.press('m');
  await expect.poll(heard).toEqual(quiet);
  await page.keyboard.down('t');
  await expect.poll(heard).toEqual(talking);
  await page.keyboard.up('t');
  await expect.poll(heard).toEqual(quiet);

  await button('Mic').click();
  await expect.poll(heard).toEqual(talking);
  await button('Sound').click();
  await page.getByLabel('Stereo').click({ clickCount: 3 });
  await listener.hear(1);
  await expect.poll(heard).toEqual(talking);
  await page.reload();
  await expect.poll(heard).toEqual(quiet);
  await expect(button('Mic')).toHaveAttribute('aria-pressed', 'false');
});

test('a show can be the microphone alone; a refusal is told of @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { app, page, button, sign, addServer, card, invoke } = await launch(scope);
  await card.feed('mic');
  await addServer(server.source());
  await button('Mic').click();
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  await expect.poll(async () => tonesHeard(await listener.audio(), [1000])).toContain(1000);
  await expect(page.getByText('Microphone only')).toBeVisible();

  await invoke('setPreferences', { micDevice: null });
  await expect(button('Mic')).toHaveAttribute('aria-pressed', 'false');
  await app.evaluate(({ session }) =>
    session.defaultSession.setPermissionRequestHandler((_page, _what, answer) => answer(false)),
  );
  await button('Mic').click();
  await expect(page.getByRole('alert').getByText('privacy settings')).toBeVisible();
  await expect(sign).toHaveText('ON AIR');
});

test('carts play from their keys, cue points are set on the waveform, and both are kept @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { app, home, page, button, rows, addFiles, addServer, willPick, cutShow } = await launch(scope);
  await addFiles([await tone(`${folder}/a.flac`, { hertz: 'if(lt(t,25),200,400)', seconds: 70, rate: 8000 })]);
  await addServer(server.source());
  await willPick([await tone(`${folder}/Long.flac`, { level: 0, seconds: 1900, rate: 1000, channels: 1 })]);
  await button('Cart 3 Add jingle').click();
  await expect(page.getByRole('alert')).toContainText('30 minutes at most');
  await willPick([await tone(`${folder}/Ident.mp3`, { hertz: 1000, seconds: 1 })]);
  await button('Cart 3 Add jingle').click();
  await expect(button(/^Cart 3 .*Ident/)).toContainText('0:01');

  await rows.first().hover();
  await rows.first().getByTitle('Pre-listen', { exact: true }).click();
  const bar = page.getByRole('slider', { name: 'Cue position' });
  const { width } = await bar.boundingBox();
  await page.getByRole('slider', { name: 'Cue-in point' }).dragTo(bar, { targetPosition: { x: width / 2, y: 9 } });
  await bar.click({ position: { x: width * 0.75, y: 9 } });
  await button('End the track here').click();
  await expect(rows.first()).toContainText(/0:1[789]/);

  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(1);
  await page.keyboard.press('3');
  await expect.poll(async () => tonesHeard(await listener.audio(), [200, 400, 1000])).toEqual([400, 1000, 400]);
  await page.evaluate(() => window.skywave.invoke('seek', { seconds: 44 }));
  await expect(page.getByRole('timer', { name: 'Time remaining' })).toHaveAttribute('data-ending', 'true');
  await cutShow();
  await app.close();

  const again = await launch(scope, { home });
  await expect(again.button(/^Cart 3 .*Ident/)).toContainText('0:01');
  await expect(again.rows.first()).toContainText(/0:1[789]/);
});
