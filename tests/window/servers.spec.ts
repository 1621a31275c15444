import fs from 'node:fs';
import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { noise, tone } from '../support/audio';
import { tuneIn } from '../support/listener';
import { certificate, startIcecast } from '../support/servers';

const song = (scope) =>
  tone(`${scope.folder()}/a.flac`, { hertz: 400, seconds: 300, rate: 8000, tags: { artist: 'Ada', title: 'Blue' } });

test('presets fill the form, only valid encodings are offered, and a test leads to trusting a certificate @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope, { tls: certificate(scope) });
  const { page, button, sign, addFiles } = await launch(scope);
  const field = (name) => page.getByLabel(name, { exact: true });
  await addFiles([await song(scope)]);
  await button('Add server').click();
  await field('Kind').selectOption('AzuraCast');
  expect([await field('Port').inputValue(), await field('Mount').inputValue()]).toEqual(['8005', '/']);
  await field('Format').selectOption('Ogg Opus');
  await expect(field('Sample rate').locator('option')).toHaveText(['48 kHz']);
  await field('Kind').selectOption('SHOUTcast');
  await expect(field('Format').locator('option')).toHaveText(['MP3', 'MP3 VBR', 'AAC']);
  await field('Kind').selectOption('Icecast');

  await field('Host').fill('radio.example:8443');
  await field('Host').press('Tab');
  expect([await field('Host').inputValue(), await field('Port').inputValue()]).toEqual(['radio.example', '8443']);
  await field('Host').fill(`icecast://source:hackme@127.0.0.1:${server.tlsPort}/live`);
  const results = page.getByRole('list', { name: 'Test results' });
  await button('Test connection').click();
  await expect(results).toContainText('Turn TLS on');
  await field('TLS').check();
  await button('Test connection').click();
  await expect(results).toContainText('self-signed');
  await button('Trust this certificate').click();
  await expect(results).toContainText('Free, and ready');
  await button('Save').click();
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
  await tuneIn(scope, server.url());
  await expect(page.getByRole('region', { name: 'Servers' })).toContainText('1 listening, peak 1');
  await expect(page.getByRole('figure', { name: 'Listeners', exact: true })).toContainText('1');
  await button(/^Edit /).click();
  await button('Test connection').click();
  await expect(results).toContainText('You are on air here now');
});

test('servers are switched during a show, and the player plays each format across title changes @long', async ({
  scope,
}) => {
  const server = await startIcecast(scope, { burst: 30_000 });
  const { page, button, addFiles, addServer, playerTime } = await launch(scope);
  const formats = ['aac', 'opus', 'vorbis', 'flac'];
  const box = (format) => page.getByRole('checkbox', { name: new RegExp(`Broadcast to .*/${format}`) });
  // Chromium starts after so many bytes, which a pure tone in Vorbis takes half a minute to make.
  await addFiles([await noise(`${scope.folder()}/a.wav`, { seconds: 240 })]);
  for (const format of formats) await addServer(`${server.source(`/${format}`)}?format=${format}`);
  await button('Go live').click();
  const steady = await tuneIn(scope, server.url('/flac'));
  const retunes = () => page.evaluate(() => window.retunes);
  await page.evaluate(() => {
    window.retunes = 0;
    document.addEventListener('emptied', () => window.retunes++, true);
  });

  for (const format of formats) {
    for (const mode of ['Stream', 'Server']) {
      await button(mode).click();
      await expect.poll(playerTime, { message: `${format} ${mode}` }).toBeGreaterThan(0.1);
      const source = await page.locator('audio').evaluate((audio) => audio.src);
      if (mode === 'Server') expect(source).toContain(`/${format}`);
      else
        expect((await tuneIn(scope, source, {})).headers['content-type']).toBe(
          format === 'aac' ? 'audio/aac' : 'audio/ogg',
        );
      // The engine's tests show that no format gives the player a link to cross. One is tried here for real.
      if (format !== 'flac') continue;
      const before = await retunes();
      await page.evaluate((title) => window.skywave.invoke('setTitleOverride', { title }), `${format} ${mode}`);
      await expect.poll(playerTime).toBeGreaterThan((await playerTime()) + 3);
      expect(await retunes(), `${format} ${mode}`).toBe(before);
    }
    await button('Studio').click();
    if (format !== 'flac') await box(format).dblclick();
    await expect(box(format)).toBeChecked({ checked: format === 'flac' });
  }
  await expect(page.getByText('Something went wrong')).toHaveCount(0);
  expect(steady.isConnected()).toBe(true);
  await expect.poll(server.status).toMatchObject({ listenurl: expect.stringContaining('/flac') });

  await expect(page.getByRole('region', { name: 'Servers' })).toContainText(/peak [1-9]/);
  await box('flac').click();
  await expect(page.getByRole('status', { name: 'Guard' })).toContainText('Press again to go off air at');
  await expect(box('flac')).toBeChecked();
  await box('flac').click();
  await expect(page.getByText('no server is ticked')).toBeVisible();
  await box('flac').click();
  await expect(page.getByRole('region', { name: 'Servers' })).toContainText(/0 listening, peak [1-9]/);
});

test('a recording, a template, a title of one’s own and a file for OBS; direct mode says what it turns off @long', async ({
  scope,
}) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { page, button, addFiles, addServer, willPick, cutShow } = await launch(scope);
  await addFiles([await song(scope)]);
  await addServer(server.source());
  await button('Settings').click();
  await page.getByLabel('Listeners read').fill('{title} by {artist}');
  await willPick([`${folder}/now.txt`]);
  await page.getByLabel('Keep the title').click();
  await expect(page.getByText('now.txt')).toBeVisible();
  await willPick([`${folder}/shows`]);
  await button('Change…').click();
  await button('Close').click();
  await button('Rec').click();
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await expect.poll(listener.titles).toEqual(['Blue by Ada']);
  await button('Set your own title').click();
  await page.getByRole('textbox', { name: 'Listeners read' }).fill('Phone-in');
  await button('Set').click();
  await expect.poll(listener.titles).toEqual(['Blue by Ada', 'Phone-in']);
  expect(fs.readFileSync(`${folder}/now.txt`, 'utf8')).toBe('Phone-in');
  await button('Back to track titles').click();
  await expect.poll(listener.titles).toEqual(['Blue by Ada', 'Phone-in', 'Blue by Ada']);
  await cutShow();
  expect(fs.readdirSync(`${folder}/shows`)).toHaveLength(2);

  await button('Settings').click();
  await expect(page.getByRole('dialog')).toContainText('turns off crossfades, levelling');
  await page.getByLabel('Send MP3 files as they are').click();
  await button('Close').click();
  await button('Go live').click();
  await expect(page.getByText('Direct mode: no mixing')).toBeVisible();
  await expect(button('Mic')).toBeDisabled();
});
