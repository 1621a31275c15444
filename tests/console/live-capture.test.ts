import { expect, vi } from 'vitest';
import { component, envelope } from '../support/audio';
import { tuneIn } from '../support/listener';
import { kill, until } from '../support/scope';
import { startIcecast } from '../support/servers';
import { startSoundCard } from '../support/sound-card';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

const [ROOM, LINE, PLAYER, SECOND, CUE, CHIME] = [3000, 600, 800, 1200, 1600, 2000];

/** A studio on a sound card of its own. The studio finds that by this process's environment. */
async function onCard(scope, preferences, prepare = async (_card) => {}) {
  const card = await startSoundCard(scope);
  vi.stubEnv('PULSE_SERVER', card.env.PULSE_SERVER);
  scope.defer(() => vi.unstubAllEnvs());
  await prepare(card);
  const opened = await openedStudio(scope);
  await opened.send('setPreferences', preferences);
  const live = () => opened.studio.station.state.live;
  async function listen(among) {
    const server = await startIcecast(scope);
    await opened.addServer(server);
    await opened.send('goLive');
    const listener = await tuneIn(scope, server.url());
    await listener.hear(0.5);
    async function tones() {
      const latest = (await listener.audio()).subarray(-6615, -2205);
      return among.filter((hertz) => component(latest, hertz).level > 0.02);
    }
    return { listener, hears: (wanted) => expect.poll(tones).toEqual(wanted) };
  }
  return { ...opened, card, live, listen };
}

test.sequential('the system’s input is metered off air, and no other device takes its place when it is unplugged @long', async ({
  scope,
}) => {
  const { card, studio, live, listen, send, answers } = await onCard(scope, { source: 'line' }, async (card) => {
    await card.pactl('set-default-source', 'linein');
    await Promise.all([card.feed('mic', { hertz: ROOM }), card.feed('linein', { hertz: LINE })]);
  });
  let peak = 0;
  studio.station.on('levels', ({ peaks }) => (peak = peaks[0]));
  await until(() => Math.abs(peak - 0.2) < 0.01);
  await send('readLiveDevices');
  expect(answers.liveDevices.line).toEqual([
    { id: 'mic', label: 'mic', channels: 1 },
    { id: 'linein', label: 'linein', channels: 2 },
  ]);

  const { listener, hears } = await listen([LINE, ROOM]);
  await hears([LINE]);
  await card.unplug('linein');
  await card.pactl('set-default-source', 'mic');
  await hears([]);
  expect(live()).toMatchObject({ signal: 'lost', problem: expect.stringContaining('unplugged') });
  await card.plug('linein');
  await hears([LINE]);
  expect(Math.max(...envelope(await listener.audio(), ROOM))).toBeLessThan(0.002);
  await send('setPreferences', { lineDevice: 'mic' });
  await hears([ROOM]);
  await send('setPreferences', { source: 'playlist' });
  await until(async () => !(await card.pactl('list', 'source-outputs')).includes('Live source'));
});

test.sequential('each pair of a larger interface is heard alone, and one that it lacks is named @long', async ({
  scope,
}) => {
  const tones = [400, 600, 800, 1000];
  const { send, listen, live } = await onCard(scope, { source: 'line', lineDevice: 'desk', linePair: 1 }, (card) =>
    card.plugDesk(tones),
  );
  // The listener takes the left channel.
  const { hears } = await listen(tones);
  await hears([800]);
  await send('setPreferences', { linePair: 0 });
  await hears([400]);
  await send('setPreferences', { linePair: 2 });
  await until(() => live().problem?.includes('no channels 5 and 6'));
});

test.sequential('the computer’s sound is every program on the output, as they come and go, but no chime and no other output @long', async ({
  scope,
}) => {
  const { card, listen, live } = await onCard(scope, { source: 'computer' });
  await until(() => live().signal === 'silent');
  const { listener, hears } = await listen([PLAYER, SECOND]);
  await card.play('headphones', { hertz: CUE });
  await card.play('speakers', { hertz: CHIME }, ['--property=media.role=event']);
  const first = await card.play('speakers', { hertz: PLAYER });
  await hears([PLAYER]);
  await card.play('speakers', { hertz: SECOND });
  await hears([PLAYER, SECOND]);
  await kill(first.child);
  await hears([SECOND]);
  const audio = await listener.audio();
  for (const hertz of [CUE, CHIME]) expect(Math.max(...envelope(audio, hertz))).toBeLessThan(0.02);
});
