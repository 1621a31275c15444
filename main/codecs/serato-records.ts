import { UserError } from '../../shared/errors';

const HEAD_BYTES = 8;

/** Serato's files are records, and records of records: a tag of four bytes, a length, and that many bytes. */
export function* recordsIn(bytes: Buffer): Generator<[tag: string, body: Buffer]> {
  for (let at = 0; at < bytes.length; ) {
    const end = at + HEAD_BYTES + (at + HEAD_BYTES <= bytes.length ? bytes.readUInt32BE(at + 4) : 0);
    if (end > bytes.length) throw new UserError('It is cut short. Let Serato save it again.');
    yield [bytes.toString('latin1', at, at + 4), bytes.subarray(at + HEAD_BYTES, end)];
    at = end;
  }
}

export const textIn = (body: Buffer = Buffer.alloc(0)): string =>
  Buffer.from(body.subarray(0, body.length - (body.length % 2)))
    .swap16()
    .toString('utf16le');
