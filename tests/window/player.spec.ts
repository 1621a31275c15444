import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';
import { files, startOrigin } from '../support/web';

test('any format can be cued and sought while something else is on air, and never reaches it @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const kinds = [['b.mp3'], ['c.wma'], ['d.m4a', '-c:a', 'alac'], ['e.aiff'], ['f.wv']];
  const tune = { hertz: 'if(lt(t,30),800,1200)', seconds: 60, rate: 22050, channels: 1 };
  const cues = await Promise.all(kinds.map(([name, ...args]) => tone(`${folder}/${name}`, { ...tune, args })));
  const { page, button, rows, addFiles, addUrl, addServer, playerTime, card } = await launch(scope);
  const [speakers, headphones] = [await card.listenTo('speakers'), await card.listenTo('headphones')];
  const TONES = [400, 800, 1200];
  await addFiles([await tone(`${folder}/a.flac`, { hertz: 400, seconds: 180, rate: 8000 }), ...cues]);
  await addUrl(`${(await startOrigin(scope, files(folder))).url}/c.wma`);
  await expect(rows.last()).toContainText('1:00');
  await addServer(server.source());
  await page.getByLabel('Cue output').selectOption('headphones');
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());

  const bar = page.getByRole('slider', { name: 'Cue position' });
  for (let row = 1; row <= kinds.length + 1; row++) {
    await rows.nth(row).hover();
    await rows.nth(row).getByTitle('Pre-listen', { exact: true }).click();
    await expect.poll(async () => (await playerTime()) % 30).toBeGreaterThan(0.1);
    await expect.poll(() => headphones.tones(TONES)).toEqual([800]);
    await bar.click({ position: { x: (await bar.boundingBox()).width * 0.7, y: 10 } });
    await expect.poll(playerTime).toBeGreaterThan(42.2);
    await expect.poll(() => headphones.tones(TONES)).toEqual([1200]);
  }
  const waveformInk = () =>
    bar.locator('canvas').evaluate((canvas) => canvas.getContext('2d').getImageData(0, 4, 30, 1).data.some(Boolean));
  await expect.poll(waveformInk).toBe(true);
  expect(tonesHeard(await listener.audio(), [400, 800, 1200])).toEqual([400]);

  expect(tonesHeard(speakers.audio(), TONES).filter(Boolean)).not.toContain(800);

  await button('Pause the cue').click();
  await button('Server').click();
  await expect.poll(async () => (await server.status()).listeners).toBeGreaterThanOrEqual(2);
  await expect
    .poll(() => page.evaluate(() => document.querySelector('audio[src$="/live"]').currentTime))
    .toBeGreaterThan(0.5);
  await expect.poll(() => speakers.tones(TONES)).toEqual([400]);
});

test('a bad address is refused, and a dead one is marked with its reason @long', async ({ scope }) => {
  const { page, button, rows, addUrl } = await launch(scope);
  await addUrl('ftp://127.0.0.1/a.mp3');
  await expect(page.getByRole('alert')).toContainText('not a valid http');
  await button('Close').click();
  await addUrl(`${(await startOrigin(scope, files(scope.folder()))).url}/gone.mp3`);
  await expect(rows).toContainText([/gone.*HTTP 404/]);
});
