const VENDOR = 'Skywave';

/** What differs between the codecs that Ogg carries. */
export interface OggCodec {
  headerCount: number;
  /** How many packets a decoder that starts afresh must have had before it gives the right audio. */
  preRoll: number;
  /** The encoder's headers, remade for a link with this title that opens with so many samples of pre-roll. */
  headersFor(original: readonly Buffer[], title: string, preRollSamples: number): Buffer[];
  /** Whether the granule position counts a link's first packet. */
  countsFirstPacket: boolean;
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** The name's case should not matter, but a harbor finds only this one. */
function comments(title: string): Buffer {
  const counted = (text: string): Buffer[] => [uint32(Buffer.byteLength(text)), Buffer.from(text)];
  return Buffer.concat([...counted(VENDOR), uint32(title ? 1 : 0), ...(title ? counted(`title=${title}`) : [])]);
}

export const OPUS: OggCodec = {
  headerCount: 2,
  preRoll: 12,
  countsFirstPacket: true,
  headersFor([identification = Buffer.alloc(0)], title, preRollSamples) {
    const head = Buffer.from(identification);
    head.writeUInt16LE(preRollSamples, 10);
    return [head, Buffer.concat([Buffer.from('OpusTags'), comments(title)])];
  },
};

export const VORBIS: OggCodec = {
  headerCount: 3,
  preRoll: 1,
  countsFirstPacket: false,
  headersFor: (original, title) =>
    original.map((packet, index) =>
      index === 1 ? Buffer.concat([Buffer.from('\x03vorbis'), comments(title), Buffer.of(1)]) : packet,
    ),
};

const LAST_COMMENT_BLOCK = 0x84;

export const FLAC: OggCodec = {
  headerCount: 2,
  preRoll: 0,
  countsFirstPacket: true,
  headersFor(original, title) {
    const block = Buffer.concat([Buffer.of(LAST_COMMENT_BLOCK, 0, 0, 0), comments(title)]);
    block.writeUIntBE(block.length - 4, 1, 3);
    return [...original.slice(0, 1), block];
  },
};
