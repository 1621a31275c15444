import type { Frame, Framer } from './frame';
import type { OggCodec } from './ogg-codecs';
import { OggPageReader } from './ogg-page';

/** Takes the packets out of an encoder's Ogg stream. Each connection puts them into pages of its own. */
export class OggFramer implements Framer {
  private readonly pages = new OggPageReader();
  private readonly headers: Buffer[] = [];
  private granule = 0;

  constructor(
    private readonly codec: OggCodec,
    private readonly sampleRate: number,
  ) {}

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    for (const { packets, granule } of this.pages.push(chunk)) {
      this.headers.push(...packets.splice(0, this.codec.headerCount - this.headers.length));
      packets.forEach((data, index) => {
        const samples = Math.max(0, Math.round((granule - this.granule) / (packets.length - index)));
        this.granule += samples;
        frames.push({ data, seconds: samples / this.sampleRate, ogg: { samples, headers: this.headers } });
      });
    }
    return frames;
  }
}
