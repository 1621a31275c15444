const HEADER_BYTES = 27;
const CAPTURE_PATTERN = 'OggS';
const FULL_SEGMENT = 255;
export const MAX_SEGMENTS = 255;
export const [FIRST_PAGE, LAST_PAGE] = [2, 4];

export interface OggPage {
  flags: number;
  /** Samples up to the end of its last packet. */
  granule: number;
  serial: number;
  sequence: number;
  /** Those that end on this page. */
  packets: Buffer[];
}

type ReadPage = OggPage & { bytes: Buffer };

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

export const segmentsOf = (packet: Buffer): number => Math.floor(packet.length / FULL_SEGMENT) + 1;

/** The packets must fit into MAX_SEGMENTS. */
export function writeOggPage({ flags, granule, serial, sequence, packets }: OggPage): Buffer {
  const lacing = packets.map((packet) =>
    Buffer.alloc(segmentsOf(packet), FULL_SEGMENT).fill(packet.length % FULL_SEGMENT, segmentsOf(packet) - 1),
  );
  const page = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...lacing, ...packets]);
  page.write(CAPTURE_PATTERN);
  page.writeUInt8(flags, 5);
  page.writeBigInt64LE(BigInt(granule), 6);
  page.writeUInt32LE(serial, 14);
  page.writeUInt32LE(sequence, 18);
  page.writeUInt8(
    lacing.reduce((sum, { length }) => sum + length, 0),
    26,
  );
  let crc = 0;
  for (let at = 0; at < page.length; at++)
    crc = (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ (page[at] as number)] as number);
  page.writeInt32LE(crc, 22);
  return page;
}

/** Cuts an Ogg stream, however it arrives, into pages. A packet that spans pages comes whole with the last. */
export class OggPageReader {
  private pending: Buffer = Buffer.alloc(0);
  private unfinished: Buffer[] = [];

  /** A packet longer than the limit, such as a tag with a picture, is cut short. */
  constructor(private readonly maxPacketPages = 4) {}

  push(chunk: Buffer): ReadPage[] {
    const pages: ReadPage[] = [];
    let bytes = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    for (;;) {
      const start = bytes.indexOf(CAPTURE_PATTERN);
      bytes = bytes.subarray(start < 0 ? 1 - CAPTURE_PATTERN.length : start);
      const bodyAt = HEADER_BYTES + (bytes[HEADER_BYTES - 1] ?? 0);
      const lacing = bytes.subarray(HEADER_BYTES, bodyAt);
      const end = lacing.reduce((sum, size) => sum + size, bodyAt);
      if (end > bytes.length) break;
      pages.push({
        bytes: bytes.subarray(0, end),
        flags: bytes.readUInt8(5),
        granule: Number(bytes.readBigInt64LE(6)),
        serial: bytes.readUInt32LE(14),
        sequence: bytes.readUInt32LE(18),
        packets: this.packetsIn(bytes.subarray(bodyAt, end), lacing),
      });
      bytes = bytes.subarray(end);
    }
    this.pending = bytes;
    return pages;
  }

  private packetsIn(body: Buffer, lacing: Buffer): Buffer[] {
    const packets: Buffer[] = [];
    let [from, to] = [0, 0];
    for (const size of lacing) {
      to += size;
      if (size === FULL_SEGMENT) continue;
      const piece = body.subarray(from, to);
      packets.push(this.unfinished.length > 0 ? Buffer.concat([...this.unfinished.splice(0), piece]) : piece);
      from = to;
    }
    if (from < to && this.unfinished.length < this.maxPacketPages) this.unfinished.push(body.subarray(from));
    return packets;
  }
}
