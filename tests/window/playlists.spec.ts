import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, SANDBOX_FLAGS, test } from '../support/app';
import { tone } from '../support/audio';
import { SEVERAL_LISTS } from '../support/libraries';
import { tuneIn } from '../support/listener';
import { ROOT } from '../support/scope';
import { startIcecast } from '../support/servers';

const songs = (folder, names, seconds = 30) =>
  Promise.all(names.map((name) => tone(`${folder}/${name}.flac`, { seconds, rate: 8000, channels: 1 })));

test('select, sort, search, copy to another playlist, export, and undo it all', async ({ scope }) => {
  const folder = scope.folder();
  const { app, page, button, rows, titles, addFiles, willPick } = await launch(scope);
  await addFiles(await songs(folder, ['Zoë - Cold', 'Ann - Dawn', 'Zoë - Blue', 'Bo - Away']));
  await expect(titles).toHaveText(['Cold', 'Dawn', 'Blue', 'Away']);
  await button('Sort by Title').click();
  await expect(titles).toHaveText(['Away', 'Blue', 'Cold', 'Dawn']);
  await button('Sort by Title').click();
  await expect(titles).toHaveText(['Dawn', 'Cold', 'Blue', 'Away']);

  await page.keyboard.press('Control+n');
  await page.getByLabel('Name').fill('Late show');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Late show');
  await page.getByRole('tab', { name: 'Playlist' }).click();
  await page.keyboard.press('Control+f');
  await page.keyboard.type('zoe');
  await expect(titles).toHaveText(['Cold', 'Blue']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Control+a');
  await rows.first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy to Late show' }).click();
  await expect(button('Undo copy 2 tracks')).toBeEnabled();
  await page.keyboard.press('Delete');
  await page.keyboard.press('Escape');
  await expect(titles).toHaveText(['Dawn', 'Away']);

  await page.getByRole('tab', { name: 'Late show' }).click();
  await expect(page.getByText('2 tracks · 1:00')).toBeVisible();
  await willPick([`${folder}/out.m3u8`]);
  await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('exportPlaylist').click());
  await expect.poll(() => fs.existsSync(`${folder}/out.m3u8`)).toBe(true);
  expect(fs.readFileSync(`${folder}/out.m3u8`, 'utf8')).toContain('#EXTINF:30,Zoë - Cold\nZoë - Cold.flac\n');

  for (const step of ['remove 2 tracks', 'copy 2 tracks', 'new playlist', 'sort by title', 'sort by title'])
    await button(`Undo ${step}`).click();
  await expect(titles).toHaveText(['Cold', 'Dawn', 'Blue', 'Away']);
  await expect(page.getByRole('tab')).toHaveCount(1);
  await rows.first().click();
  await page.keyboard.press('Control+Shift+z');
  await expect(titles).toHaveText(['Away', 'Blue', 'Cold', 'Dawn']);
  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog')).toContainText('Play next Shift+Enter');
});

test('working a show: start times, play next, an edited title, stop after, and the history @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { page, button, sign, rows, titles, addFiles, addServer, willPick, playing } = await launch(scope);
  await addFiles([
    ...(await songs(folder, ['Ann - One', 'Bo - Two'], 120)),
    ...(await songs(folder, ['=Cy - Three'], 4)),
  ]);
  await addServer(server.source());
  await page.clock.setFixedTime('2030-01-01T21:00:00');
  // Each ends cold, so none overlaps the next.
  await expect(page.locator('.row .cell-starts')).toHaveText(['21:00:00', '21:02:00', '21:04:00']);
  await page.keyboard.press('Control+l');
  const listener = await tuneIn(scope, server.url());
  await expect(playing).toContainText('One');
  // The window's clock stands still, so the times come nearer as the track plays.
  await expect(rows.nth(1).locator('.cell-starts')).toHaveText(/^21:01:([0-4].|5[0-8])$/);

  await rows.first().click();
  await page.keyboard.press('F2');
  await page.getByLabel('Listeners read').fill('Live from the roof');
  await page.keyboard.press('Enter');
  await expect.poll(listener.titles).toContain('Live from the roof');
  await rows.last().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Play next' }).click();
  await expect(titles).toHaveText(['Live from the roof', 'Three', 'Two']);
  await page.keyboard.press('Shift+s');
  await page.keyboard.press('Control+ArrowRight');
  await expect(playing).toContainText('Three');
  await expect(sign).toHaveText('OFF AIR');

  await page.clock.setFixedTime(Date.now());
  await page.keyboard.press('Control+Shift+H');
  await expect(page.getByRole('list', { name: 'Plays' }).getByRole('listitem')).toContainText([
    /=Cy - Three0:0[34]/,
    /Ann - One/,
  ]);
  await willPick([`${folder}/report.csv`]);
  await button('Export CSV…').click();
  await expect.poll(() => fs.existsSync(`${folder}/report.csv`)).toBe(true);
  expect(fs.readFileSync(`${folder}/report.csv`, 'utf8')).toMatch(/"Ann","One".*\r\n.*"'=Cy","Three".*\r\n$/);
});

test('a playlist opens from the command line, Locate mends it, and a second start adds a file @long', async ({
  scope,
}) => {
  const [folder, moved] = [scope.folder(), scope.folder()];
  const [one, , extra] = await songs(moved, ['One', 'Two', 'Extra']);
  fs.writeFileSync(`${folder}/Friday.m3u`, 'E:\\Old\\One.flac\r\nE:\\Old\\Two.flac\r\n');
  const { app, page, home, rows, titles, willPick } = await launch(scope, { args: [`${folder}/Friday.m3u`] });
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Friday');
  await expect(rows).toContainText(['The file is missing.', 'The file is missing.']);
  await willPick([one]);
  await rows.first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Locate…' }).click();
  await expect(rows).toContainText([/One0:30/, /Two0:30/]);

  const electron = await app.evaluate(() => process.execPath);
  const second = scope.spawn(electron, [ROOT, ...SANDBOX_FLAGS, 'Extra.flac'], {
    cwd: moved,
    env: { ...process.env, SKYWAVE_HOME: home },
  });
  expect(await second.exited).toBe(0);
  await expect(titles).toHaveText(['One', 'Two', 'Extra']);
  await expect(rows.last()).toHaveAttribute('title', extra);
});

test('a long import shows its rows at once and can be cancelled; a damaged store is recovered and told of @long', async ({
  scope,
}) => {
  const folder = scope.folder();
  await songs(folder, ['a']);
  fs.writeFileSync(`${folder}/long.m3u`, 'a.flac\n'.repeat(50_000));
  const first = await launch(scope);
  await first.addFiles([`${folder}/long.m3u`]);
  await expect(first.page.getByText('50,000 tracks')).toBeVisible();
  await expect(first.page.getByRole('progressbar')).toBeVisible();
  expect(await first.rows.count()).toBeLessThan(60);
  await first.button('Cancel').click();
  await expect(first.page.getByRole('progressbar')).toBeHidden();
  await first.app.close();

  fs.truncateSync(`${first.home}/playlists.json`, 1000);
  const second = await launch(scope, { home: first.home });
  await expect(second.page.getByRole('alert')).toContainText('The last good copy is in use.');
  await expect(second.page.getByText('50,000 tracks')).toBeVisible();
});

test('a library with several playlists shows its tree, and tells which tracks were not found @long', async ({
  scope,
}) => {
  const folder = scope.folder();
  await tone(`${folder}/music/two.mp3`);
  fs.writeFileSync(`${folder}/rekordbox.xml`, SEVERAL_LISTS);
  const { page, button, rows, addFiles, events } = await launch(scope);
  await addFiles([`${folder}/rekordbox.xml`]);
  const tree = page.getByRole('list', { name: 'Playlists to import' });
  await expect(tree).toHaveText(/Club\s*Warm-up1 track\s*Late2 tracks\s*Radio\s*Warm-up1 track\s*All tracks2 tracks/);
  await tree.getByLabel('Late').click();
  await tree.getByLabel('Warm-up').first().click();
  await button('Import 2 playlists').click();
  await expect(page.getByRole('tab')).toHaveText(['Playlist', 'Late', 'Warm-up']);
  await expect(rows).toContainText([/Two/, /One & all.*missing/]);
  await expect(events).toContainText(/Found 2 of 3 tracks.*Tëst & \(100%\).mp3/);
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('tab')).toHaveCount(1);
});
