import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import type { Credit } from '../../../shared/live';
import type { Bus } from './session-bus';
import { creditOf, type TitleSource } from './source';

const LOOK_MS = 500;
const BUS = { destination: 'org.freedesktop.DBus', path: '/org/freedesktop/DBus', interface: 'org.freedesktop.DBus' };
const NO_BUS = 'There is no session bus (D-Bus), on which Linux’s media players say what they play.';

/** A dictionary arrives as pairs, and each of its values as its type and a list of one. */
const dictionary = z
  .array(z.tuple([z.string(), z.tuple([z.unknown(), z.tuple([z.unknown()])])]))
  .transform((pairs) => new Map(pairs.map(([name, [, [value]]]) => [name, value])));

/** `null` unless it is playing. */
async function playingIn(bus: Bus, destination: string): Promise<Credit | null> {
  const where = { destination, path: '/org/mpris/MediaPlayer2', interface: 'org.freedesktop.DBus.Properties' };
  const player = dictionary.parse(
    await bus.call({ ...where, member: 'GetAll', signature: 's', body: ['org.mpris.MediaPlayer2.Player'] }),
  );
  if (player.get('PlaybackStatus') !== 'Playing') return null;
  const tags = dictionary.parse(player.get('Metadata'));
  const text = (name: string): string => [tags.get(`xesam:${name}`) ?? []].flat().join(', ');
  return creditOf(text('title'), text('artist'), text('album'));
}

/** Of several players, the one that began last. A pause keeps the title. */
export const mpris: TitleSource = async (_place, client, signal) => {
  let [bus, playing] = [null as Bus | null, [] as string[]];
  let latest: { player: string; credit: Credit } | null = null;
  while (!signal.aborted) {
    try {
      const line: Bus = bus ?? (await (await import('./session-bus')).connectToBus());
      bus = line;
      const names = z.array(z.string()).parse(await line.call({ ...BUS, member: 'ListNames' }));
      const players = names.filter((name) => name.startsWith('org.mpris.MediaPlayer2.'));
      const credits = await Promise.all(players.map((player) => playingIn(line, player).catch(() => null)));
      const now = players.filter((_, index) => credits[index]);
      playing = [...new Set([...playing.filter((player) => now.includes(player)), ...now])];
      const player = playing.at(-1) ?? '';
      const credit = credits[players.indexOf(player)];
      if (credit) latest = { player, credit };
      else if (latest && !players.includes(latest.player)) latest = null;
      client.heard(latest?.credit ?? null);
    } catch {
      bus?.close();
      bus = null;
      client.failed(NO_BUS);
    }
    await sleep(LOOK_MS, null, { signal }).catch(() => {});
  }
  bus?.close();
};
