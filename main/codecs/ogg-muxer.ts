import { randomInt } from 'node:crypto';
import { type Frame, type Muxer, secondsOf, type TitledFrame } from './frame';
import type { OggCodec } from './ogg-codecs';
import { FIRST_PAGE, LAST_PAGE, MAX_SEGMENTS, segmentsOf, writeOggPage } from './ogg-page';

/** Pages go by time, not by size, so they keep flowing through silence. Shorter ones would waste the bitrate. */
const PAGE_SECONDS = 0.2;

const samplesOf = (frames: readonly Frame[]): number => frames.reduce((sum, { ogg }) => sum + (ogg?.samples ?? 0), 0);

/**
 * One Ogg stream, from its headers on. A new title starts a new chain link from the same running encoder, and the link
 * repeats the few packets that a decoder needs to carry on without a gap.
 */
export class OggMuxer implements Muxer {
  private link: { title: string; serial: number; sequence: number; granule: number } | null = null;
  private serial = randomInt(2 ** 30);
  /** Never left empty while a link is open, so that there is a page to mark as its last. */
  private unpaged: Frame[] = [];
  private recent: Frame[] = [];
  private output: Buffer[] = [];

  constructor(
    private readonly codec: OggCodec,
    private readonly carriesTitles: boolean,
  ) {}

  wrap(frames: readonly TitledFrame[]): Buffer {
    for (const frame of frames) {
      const title = this.carriesTitles ? frame.title : '';
      if (title !== this.link?.title) this.openLink(title, frame);
      else if (this.isPageFull(frame)) this.writeAudio(0);
      this.unpaged.push(frame);
      if (this.recent.push(frame) > this.codec.preRoll) this.recent.shift();
    }
    return Buffer.concat(this.output.splice(0));
  }

  finish(): Buffer {
    this.writeAudio(LAST_PAGE);
    this.link = null;
    return Buffer.concat(this.output.splice(0));
  }

  private isPageFull(next: Frame): boolean {
    const segments = this.unpaged.reduce((sum, { data }) => sum + segmentsOf(data), segmentsOf(next.data));
    return segments > MAX_SEGMENTS || secondsOf(this.unpaged) >= PAGE_SECONDS;
  }

  private openLink(title: string, first: Frame): void {
    this.writeAudio(LAST_PAGE);
    this.unpaged = [...this.recent];
    const granule = this.codec.countsFirstPacket ? 0 : -samplesOf([this.recent[0] ?? first]);
    this.link = { title, serial: ++this.serial, sequence: 0, granule };
    const headers = this.codec.headersFor(first.ogg?.headers ?? [], title, samplesOf(this.recent));
    this.writePage(FIRST_PAGE, 0, headers.slice(0, 1));
    this.writePage(0, 0, headers.slice(1));
  }

  private writeAudio(flags: number): void {
    if (!this.link) return;
    const frames = this.unpaged.splice(0);
    this.link.granule += samplesOf(frames);
    this.writePage(
      flags,
      this.link.granule,
      frames.map(({ data }) => data),
    );
  }

  private writePage(flags: number, granule: number, packets: Buffer[]): void {
    if (this.link)
      this.output.push(writeOggPage({ ...this.link, sequence: this.link.sequence++, flags, granule, packets }));
  }
}
