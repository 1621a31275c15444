import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { decibels, tone } from '../support/audio';

const [MUSIC, CUE, VOICE, JINGLE] = [400, 800, 1000, 1400];
const TONES = [MUSIC, CUE, VOICE, JINGLE];

const song = (scope, name, hertz) => tone(`${scope.folder()}/${name}.flac`, { hertz, seconds: 180, rate: 8000 });

test('the monitor starts with the show, carries music and carts but no voice, and is remembered if turned off', async ({
  scope,
}) => {
  const { app, page, home, button, addFiles, card, invoke } = await launch(scope);
  const [speakers] = await Promise.all([card.listenTo('speakers'), card.feed('mic')]);
  await addFiles([await song(scope, 'Song', MUSIC)]);
  await invoke('setCart', {
    pad: 0,
    file: await tone(`${scope.folder()}/Ident.wav`, { hertz: JINGLE, seconds: 50, rate: 8000 }),
  });
  // At full volume, a tone that is levelled to −16 LUFS has this amplitude.
  await invoke('setPreferences', { playerVolume: 1 });
  const musicDb = () => Math.round(Math.max(-60, decibels(speakers.level(MUSIC) / 0.17))) + 0;
  await button('Go live').click();
  await expect.poll(musicDb).toBe(0);

  await page.keyboard.press('1');
  await expect.poll(() => [speakers.tones(TONES), musicDb()]).toEqual([[MUSIC, JINGLE], -6]);
  await page.keyboard.press('1');
  await button('Mic').click();
  await expect.poll(() => [speakers.tones(TONES), musicDb()]).toEqual([[MUSIC], -14 - 15]);
  await button('Sound').click();
  await expect(page.getByLabel('Hear my own voice')).toBeHidden();
  await page.getByLabel('While I talk').selectOption('Mute the speakers');
  await expect.poll(musicDb).toBe(-60);
  await page.getByLabel('While I talk').selectOption('I wear headphones');
  await expect.poll(() => [speakers.tones(TONES), musicDb()]).toEqual([[MUSIC], -14]);
  await page.getByLabel('Hear my own voice').click();
  await expect.poll(() => speakers.tones(TONES)).toEqual([MUSIC, VOICE]);
  await page.keyboard.press('Escape');
  await expect.poll(() => [speakers.tones(TONES), musicDb()]).toEqual([[MUSIC], 0]);
  await button('Close').click();

  await button('Monitor').click();
  await expect.poll(() => speakers.tones(TONES)).toEqual([]);
  await app.close();
  const again = await launch(scope, { home });
  await again.button('Go live').click();
  await expect(again.page.getByRole('note')).toContainText('the monitor is off');
  await expect(again.nowPlaying).toContainText(/−2:5[0-9]/);
  expect(speakers.tones(TONES)).toEqual([]);
});

test('the monitor takes its audio off the audio thread, and still plays where threads cannot share memory @long', async ({
  scope,
}) => {
  const { page, button, addFiles, card } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  await addFiles([await song(scope, 'Song', MUSIC)]);
  await button('Go live').click();
  await expect.poll(() => [speakers.tones(TONES), page.workers().length]).toEqual([[MUSIC], 1]);
  await button('Monitor').click();
  await expect.poll(() => [speakers.tones(TONES), page.workers().length]).toEqual([[], 0]);
  await page.evaluate(() => delete window.SharedArrayBuffer);
  await button('Monitor').click();
  await expect.poll(() => [speakers.tones(TONES), page.workers().length]).toEqual([[MUSIC], 0]);
});

test('the cue shares one output by dimming or splitting, has one of its own, and leaves and returns with it @long', async ({
  scope,
}) => {
  const { page, button, rows, addFiles, card, invoke } = await launch(scope);
  const speakers = await card.listenTo('speakers');
  await addFiles([await song(scope, 'Song', MUSIC), await song(scope, 'Next', CUE)]);
  await invoke('setCart', {
    pad: 0,
    file: await tone(`${scope.folder()}/Ident.wav`, { hertz: JINGLE, seconds: 50, rate: 8000 }),
  });
  await page.keyboard.press('1');
  await expect.poll(() => speakers.tones(TONES)).toEqual([JINGLE]);
  await button('Go live').click();
  await rows.last().click();
  await page.keyboard.press('Space');
  await expect
    .poll(() => [speakers.tones(TONES), Math.round(decibels(speakers.level(MUSIC) / (0.17 * 0.64)))])
    .toEqual([[MUSIC, CUE], -15]);
  await invoke('setPreferences', { splitsCue: true });
  await expect.poll(() => [speakers.tones(TONES, 0), speakers.tones(TONES, 1)]).toEqual([[CUE], [MUSIC]]);

  await page.getByLabel('Cue output').selectOption('headphones');
  const apart = async () => {
    const headphones = await card.listenTo('headphones');
    await expect.poll(() => [speakers.tones(TONES), headphones.tones(TONES)]).toEqual([[MUSIC], [CUE]]);
    headphones.child.kill();
  };
  await apart();
  const warning = page.getByRole('alert').getByText('The cue’s output is unplugged');
  await card.unplug('headphones');
  await warning.waitFor();
  await expect.poll(() => speakers.tones(TONES)).toEqual([MUSIC]);
  await card.plug('headphones');
  await apart();
  await expect(warning).toBeHidden();

  await button('Pause the cue').click();
  await page.getByLabel('Monitor output').selectOption('headphones');
  await expect.poll(() => speakers.tones(TONES)).toEqual([]);
  await card.unplug('headphones');
  await page.getByRole('alert').getByText('The monitor’s output is unplugged').waitFor();
  await expect.poll(() => speakers.tones(TONES)).toEqual([]);
  await card.plug('headphones');
  const headphones = await card.listenTo('headphones');
  await expect.poll(() => [speakers.tones(TONES), headphones.tones(TONES)]).toEqual([[], [MUSIC]]);
  await expect(page.getByRole('alert')).toBeHidden();
});
