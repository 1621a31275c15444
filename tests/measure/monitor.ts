import { launch, test } from '../support/app';
import { longestQuietSeconds, RATE, tone } from '../support/audio';
import { report } from '../support/figures';
import { sleep } from '../support/scope';
import { startIcecast } from '../support/servers';

const LOUD = 0.01;

test('from a key to its sound at the sink', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const { page, button, addFiles, addServer, card, invoke } = await launch(scope);
  const speakers = await card.listenTo('speakers', 2);
  await addFiles([await tone(`${folder}/a.flac`, { seconds: 400, rate: 8000 })]);
  await invoke('setCart', { pad: 0, file: await tone(`${folder}/b.wav`, { seconds: 0.2 }) });
  await addServer(server.source());
  await button('Go live').click();
  await sleep(3000);
  await page.evaluate(() => {
    const meter = document.querySelector('.meters canvas').getContext('2d');
    // When the meter is first drawn with something in it.
    meter.fillRect = new Proxy(meter.fillRect, {
      apply(fill, context, [x, y, width, height]) {
        if (y === 1 && x === 12 && width > 60 && width < context.canvas.width - 13) window.litAt ??= Date.now();
        fill.call(context, x, y, width, height);
      },
    });
  });

  await page.evaluate(() =>
    addEventListener('keydown', ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp), true),
  );

  /** From the key event's own time to when the recorder is given the sound. */
  async function timeKey(key, isHeard) {
    const from = speakers.frames();
    const heard = speakers.when(() => isHeard(speakers.audio(0, from)));
    await page.keyboard.press(key);
    const heardAt = await heard;
    return { ms: heardAt - (await page.evaluate('window.pressedAt')), heardAt };
  }
  const sounds = (audio) => audio.some((sample) => Math.abs(sample) > LOUD);
  const times = { pause: [], cart: [], play: [], meter: [] };
  for (let round = 0; round < 15; round++) {
    times.pause.push((await timeKey('Control+p', (audio) => longestQuietSeconds(audio, LOUD) > 0.002)).ms);
    await sleep(1800 + round * 3);
    await page.evaluate('window.litAt = null');
    const cart = await timeKey('1', sounds);
    await sleep(600);
    times.cart.push(cart.ms);
    times.meter.push(Math.abs((await page.evaluate('window.litAt')) - cart.heardAt));
    times.play.push((await timeKey('Control+p', sounds)).ms);
    await sleep(600);
  }
  for (const name of ['cart', 'play', 'pause']) report(`${name}: key to sink`, times[name], 'ms');
  report('between the meter and the sink', times.meter, 'ms');

  const from = speakers.frames();
  await sleep(60_000);
  const audio = speakers.audio(0, from);
  report('longest gap in the monitor over a minute', longestQuietSeconds(audio, LOUD) * 1000, 'ms');
  report('length of that minute', audio.length / RATE, 's');
});

test('from unplugging the headphones to silence on the speakers', async ({ scope }) => {
  const { page, rows, addFiles, card } = await launch(scope);
  const speakers = await card.listenTo('speakers', 2);
  await addFiles([await tone(`${scope.folder()}/a.flac`, { seconds: 400, rate: 8000 })]);
  await page.getByLabel('Cue output').selectOption('headphones');
  await rows.first().click();
  await page.keyboard.press('Space');
  const leaks = [];
  for (let round = 0; round < 5; round++) {
    await sleep(6500);
    const from = speakers.frames();
    await card.unplug('headphones');
    await sleep(1500);
    leaks.push((speakers.audio(0, from).filter((sample) => Math.abs(sample) > LOUD).length / RATE) * 1000);
    await card.plug('headphones');
  }
  report('cue on the speakers', leaks, 'ms');
});
