import { useEffect, useMemo } from 'react';
import { airingOf, creditOf } from '../../shared/credit';
import { upcoming } from '../../shared/running-order';
import { US_WINDOW_MS, usBreachOf } from '../../shared/us-limits';
import { send } from '../station/send';
import { useHistory, useStation } from '../station/stores';
import type { View } from './desk';
import type { StartTimes } from './use-start-times';

const MAX_CHECKED = 300;

/** For each coming entry that would break the US limits, which one. What has aired counts too. */
export function useUsBreaches({ entries, playlistId }: View, startTimes: StartTimes): ReadonlyMap<number, string> {
  const isOn = useStation(({ settings }) => settings.preferences.keepsUsLimits);
  const playingId = useStation(({ state }) => state.nowPlaying?.entryId);
  const cursorJson = useStation(({ state }) => JSON.stringify(state.cursor));
  const { latest } = useHistory();
  useEffect(() => {
    if (isOn) void send('readHistory', { from: Date.now() - US_WINDOW_MS, to: Date.now() + US_WINDOW_MS });
  }, [isOn, playingId]);

  return useMemo(() => {
    const [breaches, cursor] = [new Map<number, string>(), JSON.parse(cursorJson)];
    if (!isOn || cursor.playlistId !== playlistId) return breaches;
    const aired = latest.toReversed().map((play) => airingOf(play, play.startedAt));
    const playing = entries.find(({ id }) => id === playingId);
    if (playing && aired.at(-1)?.file !== creditOf(playing).file) aired.push(airingOf(playing, Date.now()));
    const seen = new Set<number>();
    for (const { entry } of upcoming(entries, cursor)) {
      if (seen.has(entry.id) || entry === playing || seen.add(entry.id).size > MAX_CHECKED) break;
      const airing = airingOf(entry, startTimes.of(entry.id) ?? Math.max(Date.now(), aired.at(-1)?.at ?? 0));
      const breach = usBreachOf(airing, airing.at, aired);
      if (breach) breaches.set(entry.id, breach);
      aired.push(airing);
    }
    return breaches;
  }, [isOn, entries, playlistId, cursorJson, playingId, latest]);
}
