import { launch, test } from '../support/app';
import { report } from '../support/figures';
import { sleep } from '../support/scope';

test('from a sound at the input to the mix', async ({ scope }) => {
  const { page, button } = await launch(scope);
  // A second audio context stands in for the sound card, since the time of its sound is known.
  await page.evaluate(() => {
    const card = new AudioContext({ sampleRate: 48000 });
    const input = new MediaStreamAudioDestinationNode(card);
    navigator.mediaDevices.getUserMedia = async () => input.stream;
    const silence = new ConstantSourceNode(card, { offset: 0 });
    silence.connect(input);
    silence.start();
    window.beep = () =>
      new Promise((resolve) => {
        const [voice, startedAt] = [new OscillatorNode(card), performance.now()];
        window.skywave.listen(
          (json) => JSON.parse(json).payload.peaks?.[0] > 0.2 && resolve(performance.now() - startedAt),
        );
        voice.connect(input);
        voice.start();
        voice.stop(card.currentTime + 0.1);
      });
  });
  await button('Mic').click();
  await button('Go live').click();
  await sleep(3000);
  const times = [];
  for (let round = 0; round < 20; round++) times.push(await sleep(600).then(() => page.evaluate('beep()')));
  report('speech to the mix', times, 'ms');
});
