import type { Entry } from '../../shared/entry';
import { titleFrom } from '../../shared/title';
import type { Sink } from './tracks/sink';
import type { Track } from './tracks/track';

/** How long a title waits for slow tags before the file name stands in. */
const TAG_PATIENCE_SECONDS = 1;

/** Keeps the title of what listeners last heard begin, and tells of each track once. */
export class Announcer {
  title = '';
  hasAnnounced = false;
  private isAnnounced = false;
  private titled: { entry: Entry; template: string; title: string } | null = null;

  constructor(private readonly onStarted: (entry: Entry) => void) {}

  /** The next track to sound is a new one, not the same after a seek. */
  expectTrack(): void {
    this.isAnnounced = false;
  }

  /** After each block. */
  follow(track: Track<Sink> | null, template: string): void {
    if (!track?.deck.playedFrames) return;
    const { entry, positionSeconds, deck } = track;
    if (!entry.inspected && !deck.finished && positionSeconds < TAG_PATIENCE_SECONDS) return;
    if (entry !== this.titled?.entry || template !== this.titled.template)
      this.titled = { entry, template, title: titleFrom(template, entry) };
    this.title = entry.customTitle ?? track.relayedTitle ?? this.titled.title;
    if (!this.isAnnounced) this.onStarted(entry);
    this.isAnnounced = true;
    this.hasAnnounced = true;
  }
}
