import fs from 'node:fs';
import { until } from './scope';

/** Mixxx on the test's sound card, with a track on each deck. It needs a window manager. */
export async function startMixxx(scope, home, env, files, flags = ['--safeMode']) {
  fs.mkdirSync(`${home}/.mixxx`, { recursive: true });
  fs.mkdirSync(`${home}/Music`);
  fs.writeFileSync(
    `${home}/.mixxx/soundconfig.xml`,
    `<SoundManagerConfig api="ALSA" samplerate="44100" latency="7" deck_count="2">
      <SoundDevice name="pulse"><output type="Master" channel="0" channel_count="2" index="0"/></SoundDevice></SoundManagerConfig>`,
  );
  const run = scope.spawn('mixxx', [...flags, ...files], { env: { ...process.env, ...env, HOME: home } });
  const xdotool = async (...args) => {
    const asked = scope.spawn('xdotool', args);
    await asked.exited;
    return asked.stdout.split('\n')[0];
  };
  const windowNamed = (name) => until(() => xdotool('search', '--onlyvisible', '--name', name), 120_000, 500);
  const press = async (name, key) => xdotool('windowactivate', '--sync', await windowNamed(name), 'key', key);
  await press('Choose music', 'Return');
  return { ...run, press: (key) => press('Mixxx$', key) };
}
