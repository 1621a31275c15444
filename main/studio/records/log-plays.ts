import { displayTitle, type Entry } from '../../../shared/entry';
import { withoutCredentials } from '../../../shared/location';
import type { Play } from '../../../shared/play';
import { MAX_CATCH_UP_SECONDS } from '../../audio/clock';
import { splitArtistAndTitle } from '../../codecs/text/tag-text';
import type { Station } from '../station/station';

/** A kill loses no more than this of a play's length. */
const SAVE_EVERY_SECONDS = 10;

function describe(entry: Entry, relayedTitle: string | null): Omit<Play, 'startedAt' | 'seconds'> {
  const credit = relayedTitle ? splitArtistAndTitle(relayedTitle) : entry;
  const title = credit.title ?? displayTitle(entry);
  return { title, artist: credit.artist, album: entry.album, location: withoutCredentials(entry.location) };
}

/** Reports each track that listeners hear, as it starts and again as its length grows. A rehearsal is not a play. */
export function logPlays(station: Station, keep: (play: Play) => void): void {
  let current: { entry: Entry; relayedTitle: string | null; play: Play | null } | null = null;
  let sampledAt = Number.NEGATIVE_INFINITY;

  function finish(): void {
    if (current?.play) keep(current.play);
    current = null;
  }

  function follow(seconds: number): void {
    const { phase, paused, nowPlaying } = station.state;
    if (!current || nowPlaying?.entryId !== current.entry.id) return finish();
    if (phase !== 'live' || paused) return;
    if (nowPlaying.relayedTitle !== current.relayedTitle) {
      if (current.play) keep(current.play);
      current = { ...current, relayedTitle: nowPlaying.relayedTitle, play: null };
    }
    current.play ??= { ...describe(current.entry, current.relayedTitle), startedAt: Date.now(), seconds: 0 };
    const before = current.play.seconds;
    current.play.seconds = Math.round((before + seconds) * 1000) / 1000;
    if (before === 0 || current.play.seconds % SAVE_EVERY_SECONDS < seconds) keep(current.play);
  }

  station.on('track', (entry) => {
    finish();
    current = { entry, relayedTitle: null, play: null };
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
