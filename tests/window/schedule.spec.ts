import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { tuneIn } from '../support/listener';
import { openPhone } from '../support/phone';
import { startIcecast } from '../support/servers';

test('a station is set up in the grid, goes on air by it, and leaves a report that plays its faults', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  for (const index of [0, 1, 2])
    await tone(`${folder}/Hits/${index}.flac`, {
      hertz: 400,
      seconds: 90,
      rate: 8000,
      tags: { artist: 'Zoë', title: `<b>${index}`, album: 'LP' },
    });
  const { page, button, willPick, addServer, invoke, sign, rows, card } = await launch(scope);
  await page.evaluate(AXE);
  const findings = [];
  const inspect = async () => findings.push(...(await seriousFindings(page)));
  await addServer(server.source());
  await willPick([folder]);
  await invoke('pickRecordingFolder');
  await invoke('setPreferences', { records: true, monitors: false, keepsUsLimits: true });
  await button('Schedule').click();
  await willPick([`${folder}/Hits`]);
  await button('Choose folders…').click();
  await button('Music and clocks').click();
  await page.getByLabel('Name of a new clock').fill('Lat');
  await page.keyboard.press('Enter');
  await page.getByLabel('Rename Lat').fill('Late');
  await page.keyboard.press('Enter');
  await page.getByLabel('Add to Late').selectOption('Hits');
  await inspect();
  await button('Close').click();

  const grid = await page.getByRole('group', { name: 'Week' }).boundingBox();
  async function drag(from, to) {
    const spot = ([day, hour]) => [grid.x + (grid.width * hour) / 24, grid.y + (grid.height * (day + 0.5)) / 7];
    await page.mouse.move(...spot(from));
    await page.mouse.down();
    await page.mouse.move(...spot(to), { steps: 3 });
    await page.mouse.up();
  }
  const slots = () => page.locator('.slot').evaluateAll((all) => all.map((each) => each.ariaLabel));
  await drag([0, 6], [1, 9]);
  await page.getByLabel('Plays').selectOption('Clock: Late');
  await inspect();
  await button('Save').click();
  await drag([1, 7], [3, 8]);
  await drag([0, 9.95], [0, 11.95]);
  await expect.poll(slots).toEqual(['Late, Mon 07:00 to 12:00', 'Late, Thu 07:00 to 12:00']);
  await page.locator('.slot').first().focus();
  for (const key of ['ArrowDown', 'ArrowLeft', 'Shift+ArrowRight']) await page.keyboard.press(key);
  await expect.poll(slots).toEqual(['Late, Tue 06:45 to 12:00', 'Late, Thu 06:45 to 12:00']);
  await page.keyboard.press('Delete');
  await expect.poll(slots).toHaveLength(1);
  await button('Undo the last change').click();
  await expect.poll(slots).toHaveLength(2);

  const file = `${folder}/week.json`;
  await willPick([file]);
  await button('Export the schedule').click();
  await expect.poll(() => fs.existsSync(file)).toBe(true);
  const exported = JSON.parse(fs.readFileSync(file, 'utf8'));
  expect(exported).toMatchObject({
    categories: { Hits: ['Hits'] },
    clocks: { Late: ['Hits', 'Hits'] },
    week: [{ days: ['tue', 'thu'] }],
  });
  fs.writeFileSync(file, JSON.stringify({ ...exported, otherwise: 'Nite' }));
  await button('Import a schedule').click();
  await expect(page.getByText(/at otherwise: .*as it was/)).toBeVisible();
  fs.writeFileSync(file, JSON.stringify({ ...exported, week: [], otherwise: { off: true } }));
  await button('Import a schedule').click();
  await expect.poll(slots).toEqual([]);
  await page.getByLabel('Follow this schedule').click();
  await expect(page.getByText('will go on air at its next slot')).toBeVisible();
  await inspect();
  await page.getByLabel('Between slots').selectOption('Clock: Music');
  await expect(sign).toHaveText('ON AIR');

  await page.getByRole('tab', { name: 'Scheduled' }).click();
  await expect(rows.nth(1)).toContainText('Hits');
  await expect(rows.nth(2).getByLabel(/US limits: more than 2 tracks from one album in a row/)).toBeVisible();
  const soon = new Date(Date.now() + 5 * 60_000).toTimeString().slice(0, 5);
  await button('Schedule').click();
  await button('Add event').click();
  await page.getByLabel('File, folder or address').fill(`${folder}/Hits/0.flac`);
  await page.getByLabel('Plays').selectOption('Once a day');
  await page.getByLabel('At', { exact: true }).fill(soon);
  await button('Save').click();
  await page.getByRole('tab', { name: 'Scheduled' }).click();
  await expect(rows.filter({ has: page.locator('.picked-for', { hasText: soon }) })).toContainText(`${soon}:00`);
  await (await tuneIn(scope, server.url())).hear(3);
  await expect(page.getByText('1 listening')).toBeVisible();
  await server.kill();
  await expect(sign).toHaveText('RECONNECTING');
  await expect(page.getByRole('alert', { name: 'Alarm' })).toBeVisible();
  await server.start();
  await expect(sign).toHaveText('ON AIR');
  await (await tuneIn(scope, server.url())).hear(1);
  await invoke('cutShow');

  await button('Reports').click();
  const faults = page.getByRole('table', { name: 'Faults' });
  await expect(faults).toContainText(/Reconnection.*Alarm/s);
  await expect(page.getByRole('table', { name: 'Tracklist' })).toContainText('Zoë - <b>');
  await expect(page.getByRole('img', { name: 'Listeners over the show' })).toBeVisible();
  await inspect();
  const speakers = await card.listenTo('speakers');
  await faults.getByRole('link').last().click();
  await expect.poll(() => speakers.tones([400])).toEqual([400]);
  await willPick([`${folder}/report.html`]);
  await button('Save as HTML…').click();
  await expect.poll(() => fs.existsSync(`${folder}/report.html`)).toBe(true);
  await button('Royalties').click();
  await expect(page.getByRole('list', { name: 'Tracks without an ISRC or a label' })).toContainText(
    'no ISRC, no label',
  );
  await inspect();
  expect(findings).toEqual([]);

  const saved = (await openPhone(scope, `file://${folder}/report.html`)).page;
  const link = saved.getByRole('table', { name: 'Faults' }).getByRole('link').last();
  const seconds = Number((await link.getAttribute('href')).split('#t=')[1]);
  await link.click();
  await expect.poll(() => saved.evaluate(() => document.querySelector('audio').played.length)).toBe(1);
  expect([seconds > 3, await saved.evaluate(() => document.querySelector('audio').played.start(0))]).toEqual([
    true,
    expect.closeTo(seconds, 0),
  ]);
});
