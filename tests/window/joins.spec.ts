import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { decodeAudio, RATE, tone, tonesHeard } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { tuneIn } from '../support/listener';
import { startIcecast } from '../support/servers';

const TONES = [400, 800, 1200];

async function songs(scope) {
  const song = (name, hertz, seconds, level) =>
    tone(`${scope.folder()}/${name}.flac`, { hertz, seconds, level, rate: 8000 });
  return [
    await song('Fades', 400, 60, '0.5*min(1,(60-t)/8)'),
    await song('Cold', 800, 40, '0.5*gt(t,2)'),
    await song('Last', 1200, 20, 0.5),
  ];
}

test('a join is shown, dragged, heard in the cue, and followed by the start times and the deck @long', async ({
  scope,
}) => {
  const { page, button, rows, addFiles, card, nowPlaying, playing, invoke } = await launch(scope);
  await page.evaluate(AXE);
  await addFiles(await songs(scope));
  await page.clock.setFixedTime('2030-01-01T21:00:00');
  const starts = page.locator('.row .cell-starts');
  await expect(starts).toHaveText(['21:00:00', /21:00:5[67]/, /21:01:3[45]/]);

  await rows.first().click();
  await page.keyboard.press('Shift+j');
  const dialog = page.getByRole('dialog', { name: 'Join' });
  await expect(dialog).toContainText(/A fade, overlapped by [23]\.\d s/);
  async function drag(name, seconds) {
    const [handle, wave] = await Promise.all(
      [dialog.getByRole('slider', { name }), dialog.locator('.join-wave').first()].map((each) => each.boundingBox()),
    );
    const [x, y] = [handle.x + handle.width / 2, handle.y + handle.height - 5];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + (seconds / 36) * wave.width, y, { steps: 3 });
    await page.mouse.up();
  }
  await drag('Segue point', -4);
  await expect(dialog).toContainText(/overlapped by [67]\.\d s/);
  await expect(starts.nth(1)).toHaveText(/21:00:5[23]/);
  await drag('End of the intro', 20);
  expect(await seriousFindings(page)).toEqual([]);
  const speakers = await card.listenTo('speakers');
  await button('Play the join').click();
  await expect.poll(() => tonesHeard(speakers.audio(), TONES).filter(Boolean).at(-1)).toBe(800);
  expect(tonesHeard(speakers.audio(), TONES)[0]).toBe(400);
  await button('Reset').click();
  await expect(starts.nth(1)).toHaveText(/21:00:5[67]/);
  await button('The join after').click();
  await expect(dialog).toContainText('A cold ending.');
  await button('Close').click();

  await rows.first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Play the joins' }).click();
  const cue = page.getByRole('region', { name: 'Cue' });
  await expect(cue).toContainText('Join: Fades → Cold');
  await cue.getByRole('slider', { name: 'Cue position', disabled: false }).press('PageUp');
  await expect(cue).toContainText('Join: Cold → Last');
  await button('Pause the cue').click();

  await button('Go live').click();
  await expect(playing).toContainText(/Fades.*fade$/);
  await invoke('next');
  await expect(playing).toContainText(/Cold.*cold$/);
  await expect(nowPlaying.getByRole('timer', { name: 'Intro' })).toHaveText(/intro 0:(1\d|2[01])/);
});

test('an export beside a show can be cancelled, or gives a file and a tracklist @long', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { app, page, button, addFiles, addServer, willPick, invoke } = await launch(scope);
  const list = await songs(scope);
  await addFiles(Array(200).fill(list[0]));
  await addServer(server.source());
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await willPick([`${folder}/show`]);
  await page.keyboard.press('Control+Shift+e');
  await expect(page.getByRole('progressbar', { name: 'Export' })).toBeVisible();
  await page.getByRole('status', { name: 'Export' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('status', { name: 'Export' })).toBeHidden();
  expect(fs.readdirSync(folder)).toEqual([]);

  await invoke('createPlaylist', { name: 'Short' });
  await addFiles(list.slice(1));
  await expect(page.getByText('2 tracks')).toBeVisible();
  await willPick([`${folder}/show`]);
  await page.keyboard.press('Control+Shift+e');
  await button('Copy tracklist').click();
  await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toBe('0:00 Cold\n0:38 Last');
  expect(fs.readdirSync(folder)).toEqual(['show.cue', 'show.mp3']);
  expect((await decodeAudio(`${folder}/show.mp3`)).length / RATE).toBeCloseTo(58, 1);
  expect(tonesHeard(await listener.audio(), TONES)[0]).toBe(400);
});

test('processing shows its work and can be bypassed, and Set my level sets a voice up @long', async ({ scope }) => {
  const { page, button, addFiles, card, home } = await launch(scope);
  await page.evaluate(AXE);
  await card.feed('mic', { level: '0.02*lt(mod(t,0.5),0.35)' });
  await addFiles([await tone(`${scope.folder()}/a.flac`, { seconds: 120, rate: 8000 })]);
  await button('Go live').click();
  await button('Sound').click();
  await page.getByLabel('Processing').selectOption('radio');
  const reduction = () => page.getByLabel('Reduction').evaluate(({ value }) => value);
  await expect.poll(reduction).toBeGreaterThan(2);
  await button('Bypass').click();
  await expect.poll(reduction).toBe(0);

  await expect(button('Set my level')).toBeDisabled();
  await page.getByLabel('Device', { exact: true }).selectOption('System input');
  await button('Set my level').click();
  await expect(page.getByRole('dialog')).toContainText('Your level is set.');
  await expect(page.getByLabel('Process my voice')).toBeChecked();
  expect(Number(await page.getByLabel('Gain').inputValue())).toBeGreaterThan(15);
  expect(await seriousFindings(page)).toEqual([]);
  await expect
    .poll(() => fs.readFileSync(`${home}/settings.json`, 'utf8'))
    .toMatch(/"segue":"auto".*"processing":"radio"/);
});
