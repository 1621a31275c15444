import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { childrenOf, isRunning } from '../support/scope';
import { startIcecast } from '../support/servers';

/** How many pixels of a canvas are the amber of the reconnect and drop marks, and how many are drawn at all. */
const inkOf = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    const ink = { drawn: 0, amber: 0 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 0) ink.drawn++;
      if (data[at] > 200 && data[at + 2] < 120) ink.amber++;
    }
    return ink;
  });

test('from picked files to a listener, and back after the server restarts', async ({ scope }) => {
  const server = await startIcecast(scope);
  const track = await tone(`${scope.folder()}/a.flac`, {
    hertz: 600,
    seconds: 180,
    rate: 8000,
    tags: { title: 'Don’t <b>', artist: '坂本' },
  });
  const { app, page, button, sign, rows, addFiles, nowPlaying, playerTime, events, cutShow } = await launch(scope);
  await addFiles([track]);
  await expect(rows).toContainText([/Don’t <b>坂本.*3:00/]);

  await button('Add server').click();
  const form = {
    Host: '127.0.0.1',
    Port: `${server.port}`,
    Mount: 'show',
    Password: server.password,
    'Station name': 'Night FM',
  };
  for (const [label, value] of Object.entries(form)) await page.getByLabel(label, { exact: true }).fill(value);
  await button('Save').click();
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
  await expect(nowPlaying).toContainText(/Don’t <b>坂本.*−[23]:\d\d/);

  const hearsTheShow = async () => {
    const listener = await tuneIn(scope, server.url('/show'));
    await expect.poll(() => listener.titles().length).toBeGreaterThan(0);
    expect(tonesHeard(await listener.audio(), [400, 600])).toEqual([600]);
    expect(listener.titles()).toEqual(['坂本 - Don’t <b>']);
    expect(listener.headers['icy-name']).toBe('Night FM');
  };
  await hearsTheShow();
  await button('Stream').click();
  await expect.poll(playerTime).toBeGreaterThan(1);
  const graph = (name) => page.getByRole('figure', { name });
  await expect(graph('Read-ahead')).toContainText(/(8|9|1\d)\.\d s/);
  await expect(graph('Send queue')).toContainText('0.0 s');
  await expect(graph('Sent rate')).toContainText(/1[23]\d of 128 kbit\/s/);
  const calm = await inkOf(graph('Sent rate').locator('canvas'));
  expect(calm.drawn).toBeGreaterThan(50);
  expect(calm.amber).toBe(0);
  expect(await app.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(true);

  await server.kill();
  await expect(sign).toHaveText('RECONNECTING');
  await expect(events).toContainText('Nothing is listening');
  await expect(graph('Send queue')).toContainText(/[1-4]\.\d s/);
  await server.start();
  await expect(sign).toHaveText('ON AIR');
  await hearsTheShow();
  expect((await inkOf(graph('Sent rate').locator('canvas'))).amber).toBeGreaterThan(10);

  await cutShow();
  await expect.poll(server.status).toBeUndefined();
  expect(await app.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(false);
});

test('with nothing set up, demo tracks rehearse, and their stream plays in the monitor @long', async ({ scope }) => {
  const { button, sign, rows, playing, playerTime } = await launch(scope);
  await button('Try demo tracks').click();
  await expect(rows).toHaveCount(3);
  await button('Go live').click();
  await expect(sign).toHaveText('REHEARSAL');
  await expect(playing).toContainText('First Light');
  await button('Stream').click();
  await expect.poll(playerTime).toBeGreaterThan(1);
  await button('Next').click();
  await expect(playing).toContainText('Night Drive');
  await rows.last().dblclick();
  await expect(playing).toContainText('Long Wave');
});

test('a wrong password is explained', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { page, button, sign, addServer } = await launch(scope);
  await addServer(server.source('/live', 'wrong'));
  await button('Go live').click();
  await expect(page.getByRole('alert').first()).toContainText('refused the password');
  await expect(sign).toHaveText('OFF AIR');
});

test('the show outlives a reload, and quitting on air asks first @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { app, child, page, button, sign, addFiles, addServer, playing } = await launch(scope);
  await addFiles([await tone(`${scope.folder()}/Song.flac`, { hertz: 600, seconds: 120, rate: 8000 })]);
  await addServer(server.source());
  await button('Go live').dblclick();
  const listener = await tuneIn(scope, server.url());
  await page.reload();
  await expect(sign).toHaveText('ON AIR');
  await expect(playing).toContainText('Song');

  const closeAndAnswer = (response) =>
    app.evaluate(
      ({ dialog, BrowserWindow }, response) =>
        new Promise((resolve) => {
          dialog.showMessageBox = async (_window, { message }) => resolve(message) ?? { response };
          BrowserWindow.getAllWindows()[0].close();
        }),
      response,
    );
  expect(await closeAndAnswer(0)).toBe('You are on air.');
  await listener.hear(1);
  const encoders = childrenOf(child.pid).filter(({ command }) => command.includes('ffmpeg'));
  expect(encoders).not.toEqual([]);
  await closeAndAnswer(1);
  await listener.ended;
  expect(tonesHeard(await listener.audio(), [600])).toEqual([600]);
  await expect.poll(() => [child, ...encoders].filter(({ pid }) => isRunning(pid))).toEqual([]);
});

for (const signal of ['SIGTERM', 'SIGINT']) {
  test(`${signal} ends the show cleanly, without asking`, async ({ scope }) => {
    const server = await startIcecast(scope);
    const { child, button, sign, addServer } = await launch(scope);
    await addServer(server.source());
    await button('Go live').click();
    await expect(sign).toHaveText('ON AIR');
    child.kill(signal);
    await expect.poll(() => child.exitCode).toBe(0);
  });
}
