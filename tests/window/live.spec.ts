import fs from 'node:fs';
import { expect } from '@playwright/test';
import { desktopOf, launch, test } from '../support/app';
import { component, envelope, tone } from '../support/audio';
import { AXE, seriousFindings } from '../support/axe';
import { skywave } from '../support/cli';
import { tuneIn } from '../support/listener';
import { kill } from '../support/scope';
import { startIcecast } from '../support/servers';

const [ROOM, LINE, MUSIC, PLAYER] = [3000, 600, 400, 800];

function hearing(listener) {
  async function tones() {
    const latest = (await listener.audio()).subarray(-4410, -2205);
    return [MUSIC, LINE, PLAYER, ROOM].filter((hertz) => component(latest, hertz).level > 0.015);
  }
  return (...wanted) => expect.poll(tones).toEqual(wanted);
}

const longTone = (scope, name, hertz) => tone(`${scope.folder()}/${name}.flac`, { hertz, seconds: 240, rate: 8000 });

test('a live set: the line input with titles and a voice over it, covered when unplugged; then the computer’s sound, in the compact view', async ({
  scope,
}) => {
  const [server, titleFile] = [await startIcecast(scope), `${scope.folder()}/now.txt`];
  const { app, page, button, card, addServer, addFiles, willPick, playing, sign, invoke } = await launch(scope);
  await Promise.all([card.feed('mic', { hertz: ROOM }), card.feed('linein', { hertz: LINE })]);
  await addServer(server.source());
  await page.keyboard.press('Control+I');
  await page.getByRole('dialog').getByRole('button', { name: 'Line input' }).click();
  await page.getByLabel('Device').selectOption('linein');
  await expect(page.getByRole('status', { name: 'Input' })).toHaveText('Sound is coming in. Press Go live.');
  fs.writeFileSync(titleFile, 'Zoë - <b>One</b>');
  await willPick([titleFile]);
  await page.getByLabel('Titles come from').selectOption('A text file');
  await expect(page.getByRole('status', { name: 'Title' })).toHaveText('Now: Zoë - <b>One</b>');
  await page.evaluate(AXE);
  expect(await seriousFindings(page)).toEqual([]);
  await button('Close').click();
  await addFiles([await longTone(scope, 'Cover', MUSIC)]);

  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  const hears = hearing(listener);
  await hears(LINE);
  await expect(page.locator('.row .cell-starts')).toHaveText('');
  await page.keyboard.press('m');
  await hears(LINE, ROOM);
  await page.keyboard.press('m');
  await invoke('setOrder', { loop: true });
  await card.unplug('linein');
  await expect(page.getByRole('alert', { name: 'Alarm' })).toContainText('Line input was lost. The playlist covers');
  await hears(MUSIC);
  await card.plug('linein');
  await expect(playing).toContainText('Zoë - <b>One</b>');
  expect(listener.titles().slice(0, 2)).toEqual(['Zoë - <b>One</b>', 'Cover']);

  // The monitor plays to the same speakers, and so loudly that a sound which came round again would never end.
  await invoke('setPreferences', { monitorsLive: true, playerVolume: 1, liveGainDb: 3, silenceAlarmSeconds: 120 });
  const speakers = await card.listenTo('speakers');
  const player = await card.play('speakers', { hertz: PLAYER });
  await button('Computer sound').dblclick();
  await hears(PLAYER);
  await kill(player.child);
  await expect.poll(() => speakers.tones([PLAYER])).toEqual([]);
  await hears();

  const place = () =>
    app.evaluate(
      ({ BrowserWindow }) => BrowserWindow.getAllWindows().map((each) => [each.isAlwaysOnTop(), each.getSize()[0]])[0],
    );
  const before = await place();
  await page.keyboard.press('Control+K');
  await expect.poll(async () => (await place())[1]).toBe(440);
  await page.reload();
  await expect(page.getByRole('status', { name: 'Listeners' })).toHaveText('1');
  await expect(sign).toHaveText('ON AIR');
  await button('Full view').click();
  await expect.poll(place).toEqual(before);
});

test('where there is no sound server to ask, the window captures the input, after a reload too @long', async ({
  scope,
}) => {
  const [server, { card }] = [await startIcecast(scope), await desktopOf(scope)];
  const { page, button, addServer, invoke } = await launch(scope, { env: await card.overTcp() });
  await Promise.all([card.feed('mic', { hertz: ROOM }), card.feed('linein', { hertz: LINE })]);
  await addServer(server.source());
  await page.keyboard.press('Control+I');
  await page.getByRole('dialog').getByRole('button', { name: 'Line input' }).click();
  await page.getByLabel('Device').selectOption('linein');
  const status = page.getByRole('status', { name: 'Input' });
  await invoke('setPreferences', { linePair: 1 });
  await expect(status).toContainText('offers no channels 3 and 4');
  await page.getByLabel('Channels').selectOption('1 and 2');
  await expect(status).toContainText('Sound is coming in');
  await button('Close').click();
  await button('Go live').click();
  const listener = await tuneIn(scope, server.url());
  await listener.hear(0.5);
  await hearing(listener)(LINE);
  await page.reload();
  await listener.hear(1);
  await hearing(listener)(LINE);
  expect(Math.max(...envelope(await listener.audio(), ROOM))).toBeLessThan(0.002);
});

test('the next DJ hears the station until the mount is free, and hands it on @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const before = skywave(scope, ['stream', await longTone(scope, 'Before', PLAYER), '--to', server.source()]);
  const { page, button, card, addServer, addFiles, sign, invoke, events } = await launch(scope);
  await addFiles([await longTone(scope, 'Mine', MUSIC)]);
  await addServer(server.source());
  const [speakers, bar] = [await card.listenTo('speakers'), page.getByRole('note', { name: 'Handover' })];
  await (await tuneIn(scope, server.url())).hear(0.1);
  await button('Go live').click();
  await button('Take over when free').click();
  await expect(bar).toContainText('On air now: Before');
  await expect.poll(() => speakers.tones([MUSIC, PLAYER])).toEqual([PLAYER]);
  before.child.kill();
  await expect(sign).toHaveText('ON AIR');
  await expect.poll(() => speakers.tones([MUSIC, PLAYER])).toEqual([MUSIC]);
  await button('Stop').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Hand over after this track' }).click();
  await expect(bar).toContainText('Handing over after this track');
  await invoke('seek', { seconds: 238 });
  await expect(events).toContainText('Handed over');
});

/** No machine that runs the tests has a MIDI driver, so Web MIDI is played by this. */
function fakeMidi() {
  const port = (type) => ({ type, name: 'Pad', state: 'connected', send: (bytes) => window.lights.push(bytes.join()) });
  const access = { inputs: new Map(), outputs: new Map() };
  Object.assign(window, {
    lights: [],
    midi: (...bytes) => access.inputs.get(1).onmidimessage({ data: Uint8Array.from(bytes) }),
    plug(isIn) {
      for (const [type, ports] of [
        ['input', access.inputs],
        ['output', access.outputs],
      ]) {
        ports.set(1, isIn ? port(type) : Object.assign(ports.get(1), { state: 'disconnected' }));
        access.onstatechange?.({ port: ports.get(1) });
      }
    },
  });
  window.plug(true);
  navigator.requestMIDIAccess = async () => access;
}

test('MIDI is learnt, lights its buttons, takes faders over softly, and works when plugged in again; so do system-wide keys', async ({
  scope,
}) => {
  const { app, page, button, invoke } = await launch(scope);
  const refusal = await page.evaluate(() =>
    navigator.requestMIDIAccess().then(
      () => '',
      ({ name }) => name,
    ),
  );
  expect(refusal).not.toMatch(/NotAllowed|Security/);
  await page.addInitScript(fakeMidi);
  await page.reload();
  const midi = (...bytes) => page.evaluate((bytes) => window.midi(...bytes), bytes);
  const light = (note) => page.evaluate((note) => window.lights.findLast((each) => each.includes(`,${note},`)), note);
  await button('Settings').click();
  await button('MIDI controllers…').click();
  for (const [control, ...bytes] of [
    ['Talk while held', 0x90, 36, 100],
    ['Music fader', 0xb0, 7, 10],
  ]) {
    await page.getByLabel('To work').selectOption(control);
    await button('Learn').click();
    await midi(...bytes);
    await expect(page.getByRole('dialog').getByRole('listitem').filter({ hasText: control })).toContainText('Pad:');
  }
  await button('Close').click();

  const fader = page.getByLabel('Music', { exact: true });
  for (const value of [20, 60]) await midi(0xb0, 7, value);
  await expect(fader).toHaveValue('0');
  for (const value of [120, 0]) await midi(0xb0, 7, value);
  await expect(fader).toHaveValue('-50');

  await page.reload();
  await expect.poll(() => light(36)).toBe('144,36,0');
  await midi(0x90, 36, 100);
  await expect.poll(() => light(36)).toBe('144,36,127');
  await page.evaluate(() => window.plug(false));
  await expect(button('Mic')).toHaveAttribute('aria-pressed', 'false');
  await page.evaluate(() => window.plug(true));
  expect(await light(36)).toBe('144,36,0');
  await midi(0x90, 36, 100);
  await expect(button('Mic')).toHaveAttribute('aria-pressed', 'true');
  await midi(0x80, 36, 0);
  await expect(button('Mic')).toHaveAttribute('aria-pressed', 'false');

  const isTaken = () => app.evaluate(({ globalShortcut }) => globalShortcut.isRegistered('CmdOrCtrl+Shift+F9'));
  expect(await isTaken()).toBe(false);
  await invoke('setPreferences', { usesGlobalKeys: true });
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  await scope.spawn('xdotool', ['key', 'ctrl+shift+F9']).exited;
  await expect.poll(() => light(36)).toBe('144,36,127');
  await invoke('setPreferences', { usesGlobalKeys: false });
  expect(await isTaken()).toBe(false);
});
