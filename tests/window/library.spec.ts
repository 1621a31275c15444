import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { ffmpeg, tone } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { writeCollection } from '../support/collection';
import { MUSIC, SEVERAL_LISTS } from '../support/libraries';

test('the library: find, filter, hear, mark, add and drag, and what fits next', async ({ scope }) => {
  const folder = scope.folder();
  await writeCollection(`${folder}/more`, 400);
  const song = (name, hertz, tags) =>
    tone(`${folder}/${name}.flac`, {
      hertz,
      seconds: 60,
      rate: 8000,
      tags: { artist: 'Zoë', genre: 'Polka', ...tags },
    });
  await song('.bare', 400, { title: 'Xylo', bpm: 200, initialkey: 'Am' });
  await ffmpeg([
    '-i',
    `${folder}/.bare.flac`,
    '-f',
    'lavfi',
    '-i',
    'color=red:s=16x16:d=0.04',
    '-c:a',
    'copy',
    '-c:v',
    'png',
    '-disposition:v',
    'attached_pic',
    `${folder}/x.flac`,
  ]);
  await song('y', 800, { title: 'Yodel', bpm: 204, initialkey: '9A' });
  await song('z', 1200, { title: 'Zither', bpm: 201, initialkey: '2B' });
  const { page, button, willPick, rows, card } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  const library = page.getByRole('region', { name: 'Library' });
  const [found, titles] = [library.getByRole('listbox').getByRole('option'), library.locator('.row .cell-title')];
  const keys = async (...presses) => {
    for (const press of presses) await page.keyboard.press(press);
  };

  await button('Library').click();
  await willPick([folder]);
  await button('Choose a folder…').click();
  await expect(library).toContainText('403 tracks');
  await page.keyboard.type('ZOE');
  await expect(titles).toHaveCount(3);
  await button('Sort by Title').click();
  await expect(titles).toHaveText(['Xylo', 'Yodel', 'Zither']);
  await expect(found.first().locator('img')).toBeVisible();
  await keys('Control+f', 'ArrowDown', 'Space');
  await expect.poll(() => speakers.tones([400, 800])).toEqual([400]);
  await page.getByRole('slider', { name: 'Cue-in point' }).press('PageUp');
  await expect(found.first()).toContainText('0:55');
  await found.first().click();
  await keys('Space', 'F2');
  await page.getByLabel('Listeners read').fill('Xylophone');
  await keys('Enter');
  await expect(titles.first()).toHaveText('Xylophone');
  await keys('Enter', 'Alt+3');
  await expect(button(/Cart 3/)).toContainText('1:00');
  await expect(found.first().getByLabel('In the playlist')).toBeVisible();

  await keys('Control+Shift+b');
  await expect(titles).toHaveText(['Yodel']);
  await found.first().dragTo(page.getByRole('tab', { name: 'Playlist' }));
  await page.getByLabel('Show', { exact: true }).selectOption('All tracks');
  await button('Filters').click();
  await page.getByLabel('Genre', { exact: true }).selectOption('Polka');
  await page.getByLabel('BPM from').fill('201');
  await page.getByLabel('Mixes with key').selectOption('2A');
  await expect(titles).toHaveText(['Zither']);
  await button('Save as a smart playlist').click();
  await page.getByLabel('Name').fill('Fast');
  await keys('Enter');
  await expect(button('Delete this smart playlist')).toBeVisible();
  await page.evaluate(AXE);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('Show', { exact: true }).selectOption('All tracks');
  await expect(library.locator('.list-foot')).toHaveText(/^403 tracks/);
  await found.first().click();
  await keys('Shift+End');
  await expect(library).toContainText('403 selected');
  await page.getByLabel('Show', { exact: true }).selectOption('Fast');
  await expect(titles).toHaveText(['Zither']);
  await found.first().click();
  await keys('Shift+Enter', 'Delete', 'Control+b');
  await expect(rows).toHaveText([/Zither/, /Xylophone.*0:55/, /Yodel/]);
});

test('another program’s library is offered from its usual place @long', async ({ scope }) => {
  const home = scope.folder();
  for (const name of MUSIC) await tone(`${home}/Documents/${name}`);
  fs.writeFileSync(`${home}/Documents/rekordbox.xml`, SEVERAL_LISTS);
  const { page, button, rows } = await launch(scope, { env: { HOME: home } });
  await button('Library').click();
  await button('Playlists from rekordbox…').click();
  await button('Open rekordbox, ~/Documents').click();
  await page.getByLabel('Late').check();
  await button('Import 1 playlist').click();
  await expect(rows).toHaveText([/Two/, /One & all.*120Fm/]);
});
