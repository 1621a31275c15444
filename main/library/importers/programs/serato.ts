import fs from 'node:fs/promises';
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import { recordsIn, textIn } from '../../../codecs/serato-records';
import { clockSeconds, type Listed, positiveNumber } from '../../../playlist/formats/format';
import { type Export, nameIn, type Program } from './collection';

export const SERATO_DATABASE = 'database V2';
const MAX_DATABASE_MEGABYTES = 300;

async function* tracksIn(file: Export, megabytes?: number): AsyncGenerator<Map<string, Buffer>> {
  const bytes = await file.bytes(megabytes);
  if (bytes.toString('latin1', 0, 4) !== 'vrsn') throw new UserError('It is not a file of Serato’s.');
  for (const [tag, track] of recordsIn(bytes)) if (tag === 'otrk') yield new Map(recordsIn(track));
}

/** A path counts from the root of the drive, which `up` leads to from the file. */
const placeOf = (inside: string, up: string): Listed => ({
  reference: /^[a-z]:/i.test(inside) ? inside : `/${inside}`,
  alternatives: [`${up}/${inside}`],
});

/** A crate, in _Serato_/Subcrates, has paths and nothing else. */
export const seratoCrate: Program = {
  endings: ['crate', 'scrate'],
  recognises: ({ ending }) => ending.endsWith('crate'),
  async read(file, collection) {
    for await (const fields of tracksIn(file)) {
      const inside = textIn(fields.get('ptrk'));
      if (inside) collection.addTrack(inside, placeOf(inside, '../..'));
    }
  },
};

/** All of a drive's tracks, with the crates beside them as its playlists. */
export const seratoDatabase: Program = {
  endings: [''],
  recognises: ({ name }) => name === SERATO_DATABASE,
  async read(file, collection) {
    for await (const fields of tracksIn(file, MAX_DATABASE_MEGABYTES)) {
      const text = (tag: string): string => textIn(fields.get(tag));
      if (!text('pfil')) continue;
      collection.addTrack(text('pfil'), {
        ...placeOf(text('pfil'), '..'),
        ...{ title: nameIn(text('tsng')), artist: nameIn(text('tart')), album: nameIn(text('talb')) },
        ...{
          key: nameIn(text('tkey')),
          bpm: positiveNumber(text('tbpm')),
          durationSeconds: clockSeconds(text('tlen')),
        },
      });
    }
    const names = await fs.readdir(path.join(path.dirname(file.path), 'Subcrates')).catch(() => []);
    for (const name of names.filter((each) => /^[^.].*\.crate$/.test(each)).sort()) {
      const [crate, keys] = [await file.beside(path.join('Subcrates', name)), [] as string[]];
      try {
        if (crate) for await (const fields of tracksIn(crate)) keys.push(textIn(fields.get('ptrk')));
      } catch (error) {
        throw error instanceof UserError ? new UserError(`${name}: ${error.message}`) : error;
      }
      for (const key of keys) if (key && !collection.tracks.has(key)) collection.addTrack(key, placeOf(key, '..'));
      collection.addList(name.replace(/\.crate$/, '').split('%%'), keys);
    }
  },
};
