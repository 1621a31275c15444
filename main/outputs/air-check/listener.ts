import { type Encoding, isOgg } from '../../../shared/encoding';
import { OggPageReader } from '../../codecs/ogg-page';
import { STREAM_FORMATS } from '../../codecs/registry';
import type { Ledger, SentFrame } from './ledger';

function splitterFor(encoding: Encoding): (bytes: Buffer) => Buffer[] {
  const [pages, framer] = [new OggPageReader(), STREAM_FORMATS[encoding.format].framer(encoding)];
  // Icecast puts Vorbis into pages of its own, so it is the packets that are compared.
  if (isOgg(encoding.format)) return (bytes) => pages.push(bytes).flatMap(({ packets }) => packets);
  return (bytes) => framer.push(bytes).map(({ data }) => data);
}

/** A player that starts at once and plays in real time, counting only the frames that are ours. */
export class Listener {
  /** How many of them were like no other, unlike silence. */
  distinctFrames = 0;
  private readonly split: (bytes: Buffer) => Buffer[];
  private latest: SentFrame | null = null;
  /** When it would run dry if nothing more came. */
  private dryAt = 0;

  constructor(
    encoding: Encoding,
    private readonly ledger: Ledger,
  ) {
    this.split = splitterFor(encoding);
  }

  /** Returns the newest frame of ours that the bytes complete. */
  hear(bytes: Buffer, now: number): SentFrame | null {
    let newest: SentFrame | null = null;
    for (const data of this.split(bytes)) {
      const frame = this.ledger.find(data);
      // A new Ogg link repeats a few packets, which take no time to play.
      if (!frame || (!frame.isRepeat && frame.number <= (this.latest?.number ?? -1) && !this.latest?.isRepeat))
        continue;
      this.dryAt = Math.max(this.dryAt, now) + frame.seconds * 1000;
      if (!frame.isRepeat) this.distinctFrames++;
      this.latest = frame;
      newest = frame;
    }
    return newest;
  }

  readings(now: number): { bufferSeconds: number; delaySeconds: number } | null {
    if (!this.latest) return null;
    const playedAt = Math.max(this.dryAt, now);
    return { bufferSeconds: (playedAt - now) / 1000, delaySeconds: (playedAt - this.latest.madeAt) / 1000 };
  }
}
