import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';
import { files, startOrigin } from '../support/web';

/** The strongest tone in what the built-in player is playing. */
const playerTone = (page) =>
  page.locator('audio').evaluate(async (audio) => {
    const context = new AudioContext();
    const analyser = new AnalyserNode(context, { fftSize: 8192 });
    context.createMediaStreamSource(audio.captureStream()).connect(analyser);
    await new Promise((resolve) => setTimeout(resolve, 400));
    const levels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(levels);
    await context.close();
    return Math.round((levels.indexOf(Math.max(...levels)) * context.sampleRate) / 8192 / 100) * 100;
  });

test('any format can be cued and sought while something else is on air, and never reaches it', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const kinds = [['b.mp3'], ['c.wma'], ['d.m4a', '-c:a', 'alac'], ['e.aiff'], ['f.wv']];
  const tune = { hertz: 'if(lt(t,30),800,1200)', seconds: 60, rate: 22050, channels: 1 };
  const cues = await Promise.all(kinds.map(([name, ...args]) => tone(`${folder}/${name}`, { ...tune, args })));
  const { page, button, rows, addFiles, addUrl, addServer, playerTime } = await launch(scope);
  await addFiles([await tone(`${folder}/a.flac`, { hertz: 400, seconds: 90, rate: 8000 }), ...cues]);
  await addUrl(`${(await startOrigin(scope, files(folder))).url}/c.wma`);
  await expect(rows.last()).toContainText('1:00');
  await addServer(server.source());
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());

  const bar = page.getByRole('slider', { name: 'Cue position' });
  for (let row = 1; row <= 6; row++) {
    await rows.nth(row).hover();
    await rows.nth(row).getByTitle('Pre-listen', { exact: true }).click();
    await expect.poll(async () => (await playerTime()) % 30).toBeGreaterThan(0.1);
    await expect.poll(() => playerTone(page)).toBe(800);
    await bar.click({ position: { x: (await bar.boundingBox()).width * 0.7, y: 10 } });
    await expect.poll(playerTime).toBeGreaterThan(42.2);
    await expect.poll(() => playerTone(page)).toBe(1200);
  }
  const waveformInk = () =>
    bar.locator('canvas').evaluate((canvas) => canvas.getContext('2d').getImageData(0, 4, 30, 1).data.some(Boolean));
  await expect.poll(waveformInk).toBe(true);
  expect(tonesHeard(await listener.audio(), [400, 800, 1200])).toEqual([400]);

  await button('Server').click();
  await expect.poll(async () => (await server.status()).listeners).toBe(2);
  await expect.poll(playerTime).toBeGreaterThan(0.5);
  await expect.poll(() => playerTone(page)).toBe(400);
});

test('the player’s output device is chosen and remembered', async ({ scope }) => {
  const first = await launch(scope);
  const sinkOf = ({ page }) => page.locator('audio').evaluate((audio) => audio.sinkId);
  const [chosen] = await first.page.getByLabel('Output device').selectOption({ label: 'headphones' });
  await expect.poll(() => sinkOf(first)).toBe(chosen);
  await first.app.close();
  const second = await launch(scope, { home: first.home });
  await expect(second.page.getByLabel('Output device').locator(':checked')).toHaveText('headphones');
  await expect.poll(() => sinkOf(second)).not.toBe('');
});

test('a bad address is refused, and a dead one is marked with its reason', async ({ scope }) => {
  const { page, button, rows, addUrl } = await launch(scope);
  await addUrl('ftp://127.0.0.1/a.mp3');
  await expect(page.getByRole('alert')).toContainText('not a valid http');
  await button('Close').click();
  await addUrl(`${(await startOrigin(scope, files(scope.folder()))).url}/gone.mp3`);
  await expect(rows).toContainText([/gone.*HTTP 404/]);
});
