import { isUrl } from '../../../shared/location';
import type { Play } from '../../../shared/play';
import {
  type Audience,
  audienceOf,
  listenerHoursOf,
  type ShowReport,
  type Use,
  type UsedTrack,
  type UseSummary,
} from '../../../shared/report';
import { HOUR_MS } from '../../../shared/time-units';
import { formatMoment } from '../../../shared/wording';
import { chore } from '../../library/chores';
import type { Rights } from '../../library/tags/rights';
import { breather } from '../../runtime/breather';
import { inSlices } from '../library/in-slices';
import { type Archive, showsBetween } from './shows';

const MAX_LACKING_SHOWN = 200;

/** A live set with no titles is time on air, but no recording that can be named. */
const isTrack = ({ location, artist }: Play): boolean => artist !== null || !location.startsWith('live://');

/** Keeps a file's ISRC and label with its play. */
export async function noteRights(play: Play): Promise<void> {
  const [rights] = isUrl(play.location) ? [] : await chore('rightsOf', [play.location]).catch(() => []);
  Object.assign(play, rights?.isrc && { isrc: rights.isrc }, rights?.label && { label: rights.label });
}

/** The files are read now, so that tags which were mended since count. */
async function rightsByFile(plays: readonly Play[]): Promise<Map<string, Rights | null>> {
  const found = new Map<string, Rights | null>();
  await inSlices([...new Set(plays.map(({ location }) => location).filter((each) => !isUrl(each)))], async (files) => {
    for (const [index, rights] of (await chore('rightsOf', [...files])).entries())
      found.set(files[index] as string, rights);
  });
  return found;
}

/** By local month. */
function audienceByMonth(shows: readonly ShowReport[], from: number, to: number): Audience[] {
  const months = new Map<string, Audience>();
  for (const show of shows)
    for (let start = Math.max(from, show.startedAt), last = Math.min(to, show.endedAt + 1); start < last; ) {
      const [day, month] = [new Date(start), formatMoment(start).slice(0, 7)];
      const end = Math.min(last, new Date(day.getFullYear(), day.getMonth() + 1).getTime());
      const sum = months.get(month) ?? { month, hoursOnAir: 0, listenerHours: 0, tracks: 0 };
      sum.hoursOnAir += (end - start) / HOUR_MS;
      sum.listenerHours += listenerHoursOf(show, start, end);
      const [first, limit] = [start === show.startedAt ? from : start, end === last ? to : end];
      sum.tracks += show.plays.filter(
        (play) => play.startedAt >= first && play.startedAt < limit && isTrack(play),
      ).length;
      months.set(month, sum);
      start = end;
    }
  return [...months.values()];
}

export async function useBetween(archive: Archive, from: number, to: number): Promise<Use> {
  const shows = await showsBetween(archive, from, to);
  const counts = (play: Play): boolean => play.startedAt >= from && play.startedAt < to && isTrack(play);
  const rights = await rightsByFile(shows.flatMap(({ plays }) => plays.filter(counts)));
  const [tracks, breathe] = [new Map<string, UsedTrack>(), breather()];
  let uncounted = 0;
  for (const show of shows)
    for (const play of show.plays.filter(counts)) {
      await breathe();
      const { artist, title, album } = play;
      const own = rights.get(play.location);
      const named = {
        artist,
        title,
        album,
        isrc: own?.isrc ?? play.isrc ?? null,
        label: own?.label ?? play.label ?? null,
      };
      const key = JSON.stringify(named);
      const [track, audience] = [tracks.get(key) ?? { ...named, plays: 0, performances: 0 }, audienceOf(show, play)];
      tracks.set(key, { ...track, plays: track.plays + 1, performances: track.performances + (audience?.heard ?? 0) });
      if (!audience) uncounted++;
    }
  return {
    tracks: [...tracks.values()].sort((a, b) => b.plays - a.plays),
    months: audienceByMonth(shows, from, to),
    uncounted,
  };
}

export const lackingIn = ({ tracks }: Use): UsedTrack[] => tracks.filter(({ isrc, label }) => !isrc || !label);

export function summaryOfUse(use: Use): UseSummary {
  const [{ tracks, months, uncounted }, lacking] = [use, lackingIn(use)];
  const performances = tracks.reduce((sum, each) => sum + each.performances, 0);
  return {
    months,
    uncounted,
    performances,
    recordings: tracks.length,
    lackingTotal: lacking.length,
    lacking: lacking.slice(0, MAX_LACKING_SHOWN),
  };
}
