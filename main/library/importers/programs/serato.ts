import { UserError } from '../../../../shared/errors';
import type { Program } from './collection';

const HEAD_BYTES = 8;

/** Each is a tag of four letters, a length, and that many bytes. */
function* recordsIn(bytes: Buffer): Generator<[tag: string, body: Buffer]> {
  for (let at = 0; at < bytes.length; ) {
    const end = at + HEAD_BYTES + (at + HEAD_BYTES <= bytes.length ? bytes.readUInt32BE(at + 4) : 0);
    if (end > bytes.length) throw new UserError('It is cut short. Let Serato save it again.');
    yield [bytes.toString('latin1', at, at + 4), bytes.subarray(at + HEAD_BYTES, end)];
    at = end;
  }
}

const textIn = (body: Buffer): string =>
  Buffer.from(body.subarray(0, body.length - (body.length % 2)))
    .swap16()
    .toString('utf16le');

/** A crate has paths and nothing else: Serato keeps the rest in the music's own tags. */
export const seratoCrate: Program = {
  endings: ['crate', 'scrate'],
  recognises: ({ ending }) => ending.endsWith('crate'),
  async read(file, collection) {
    const bytes = await file.bytes();
    if (bytes.toString('latin1', 0, 4) !== 'vrsn') throw new UserError('It is not a crate of Serato’s.');
    for (const [, track] of [...recordsIn(bytes)].filter(([tag]) => tag === 'otrk')) {
      const path = textIn([...recordsIn(track)].find(([tag]) => tag === 'ptrk')?.[1] ?? Buffer.alloc(0));
      // It counts from the root of the drive, on which the crates are in _Serato_/Subcrates.
      if (path)
        collection.addTrack(path, {
          reference: /^[a-z]:/i.test(path) ? path : `/${path}`,
          alternatives: [`../../${path}`],
        });
    }
  },
};
