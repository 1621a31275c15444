import { displayTitle, type Entry } from '../../../shared/entry';
import { type LiveState, SOURCE_NAMES } from '../../../shared/live';
import { withoutCredentials } from '../../../shared/location';
import type { Play } from '../../../shared/play';
import { MAX_CATCH_UP_SECONDS } from '../../audio/clock';
import { splitArtistAndTitle } from '../../codecs/text/tag-text';
import type { Station } from '../station/station';

/** A kill loses no more than this of a play's length. */
const SAVE_EVERY_SECONDS = 10;

type Heard = Omit<Play, 'startedAt' | 'seconds'>;

function describe(entry: Entry, relayedTitle: string | null): Heard {
  const credit = relayedTitle ? splitArtistAndTitle(relayedTitle) : entry;
  const title = credit.title ?? displayTitle(entry);
  return { title, artist: credit.artist, album: entry.album, location: withoutCredentials(entry.location) };
}

function describeLive({ source, credit }: LiveState): Heard {
  const named = credit && (credit.artist ? credit : splitArtistAndTitle(credit.title));
  const [title, artist] = [named?.title ?? SOURCE_NAMES[source], named?.artist ?? null];
  return { title, artist, album: credit?.album ?? null, location: `live://${source}` };
}

/** Reports each track that listeners hear, as it starts and again as its length grows. A rehearsal is not a play. */
export function logPlays(station: Station, keep: (play: Play) => void): void {
  let entry: Entry | null = null;
  let current: { key: string; play: Play } | null = null;
  let sampledAt = Number.NEGATIVE_INFINITY;

  function finish(): void {
    if (current) keep(current.play);
    current = null;
  }

  function follow(seconds: number): void {
    const { phase, paused, nowPlaying, live } = station.state;
    if (nowPlaying?.entryId !== entry?.id) entry = null;
    const isLive = live && station.console.live.isHeard && live.signal !== 'lost';
    const heard = entry ? describe(entry, nowPlaying?.relayedTitle ?? null) : isLive ? describeLive(live) : null;
    if (!heard) return finish();
    if (phase !== 'live' || paused) return;
    const key = JSON.stringify(heard);
    if (key !== current?.key) finish();
    current ??= { key, play: { ...heard, startedAt: Date.now(), seconds: 0 } };
    const before = current.play.seconds;
    current.play.seconds = Math.round((before + seconds) * 1000) / 1000;
    if (before === 0 || current.play.seconds % SAVE_EVERY_SECONDS < seconds) keep(current.play);
  }

  station.on('track', (started) => {
    finish();
    entry = started;
    follow(0);
  });
  // Samples come with the clock's ticks, so their spacing varies. Time that the clock gave up on was not heard.
  station.on('sample', ({ at }) => {
    const seconds = (at - sampledAt) / 1000;
    sampledAt = at;
    follow(seconds > MAX_CATCH_UP_SECONDS ? 0 : seconds);
  });
  station.on('ended', finish);
}
