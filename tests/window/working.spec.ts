import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone } from '../support/audio';
import { startIcecast } from '../support/servers';

const NAMES = ['One', 'Two', 'Three', 'Four'];

async function ready(scope) {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const desk = await launch(scope);
  await desk.addFiles(
    await Promise.all(NAMES.map((name) => tone(`${folder}/${name}.flac`, { hertz: 400, seconds: 180, rate: 8000 }))),
  );
  await desk.addServer(server.source());
  const { page } = desk;
  return {
    ...desk,
    playing: page.locator('.now-title > :first-child'),
    upNext: page.getByRole('status', { name: 'Up next' }),
    hint: page.getByRole('status', { name: 'Guard' }),
  };
}

test('on air, no single click and no stray key changes the show', async ({ scope }) => {
  const { page, button, sign, rows, titles, playing, hint } = await ready(scope);
  const [mic, bar] = [button('Mic'), page.getByRole('slider', { name: 'Position on air' })];
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
  await rows.last().click();

  // After any click, Space pre-listens.
  for (const click of [
    () => button('Next').click(),
    () => mic.dblclick(),
    () => button('Loop').click(),
    () => page.getByLabel('Master').click(),
  ]) {
    await click();
    await page.keyboard.press('Space');
    await button('Pause the cue').click();
  }
  await expect(playing).toHaveText('Two');
  await expect(mic).toHaveAttribute('aria-pressed', 'false');
  await expect(button('Loop')).toHaveAttribute('aria-pressed', 'true');
  await button('Rec').focus();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Space');
  await expect(mic).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Control+f');
  await page.keyboard.type('fo');
  await page.keyboard.press('Escape');
  await expect(mic).toHaveAttribute('aria-pressed', 'false');

  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect(hint).toContainText('play this track now');
  await page.keyboard.press('Escape');
  const slips = [
    [button('Stop'), 'end the show'],
    [bar, 'jump to 1:'],
    [button('Sort by Title'), 'sort the running order'],
    [button('Shuffle'), 'change the running order'],
    [button('Previous'), 'go back'],
  ];
  for (const [control, warning] of slips) {
    await control.click();
    await expect(hint).toContainText(warning);
  }
  await expect(sign).toHaveText('ON AIR');
  await expect(titles).toHaveText(NAMES);
  await expect(playing).toHaveText('Two');
  await expect(button('Shuffle')).toHaveAttribute('aria-pressed', 'false');
  expect(Number(await bar.getAttribute('aria-valuenow'))).toBeLessThan(80);

  await bar.dblclick();
  await expect(bar).toHaveAttribute('aria-valuetext', /^1:[3-5]/);
  await button('Sort by Title').dblclick();
  await expect(titles).toHaveText(NAMES.toSorted());
  await button('Stop').dblclick();
  await expect(sign).toHaveText('OFF AIR');
});

test('an audition leaves the start where it is marked, and a pause after a track waits on air for Play @long', async ({
  scope,
}) => {
  const { page, button, sign, rows, playing, upNext, invoke } = await ready(scope);
  const start = rows.filter({ has: page.getByLabel('The show starts here') });
  await rows.nth(1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Start the show here' }).click();
  await expect(upNext).toHaveText('The show starts with Two');
  await rows.last().dblclick();
  await expect(playing).toHaveText('Four');
  await expect(start).toContainText('Two');
  await button('Stop').click();
  await expect(sign).toHaveText('OFF AIR');
  await expect(start).toContainText('Two');
  await rows.first().dblclick();
  await expect(playing).toHaveText('One');
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
  await expect(playing).toHaveText('Two');
  await expect(upNext).toHaveText('Next: Three');
  await expect(page.getByRole('timer', { name: 'Time of day' })).toHaveText(/^\d\d:\d\d:\d\d$/);

  await button('Pause after this track').click();
  await invoke('seek', { seconds: 179 });
  await expect(upNext).toHaveText('Play starts Three');
  await expect(page.getByRole('alert')).toContainText('Paused after the track');
  await expect(sign).toHaveText('ON AIR');
  await button('Play').click();
  await expect(playing).toHaveText('Three');
});
