import fs from 'node:fs/promises';
import os from 'node:os';
import { UserError } from '../../../shared/errors';
import type { Credit } from '../../../shared/live';
import { recordsIn, textIn } from '../../codecs/serato-records';
import { chore } from '../../library/chores';
import { bytesOf } from '../../storage/on-disk';
import type { History } from './history';
import { creditOf } from './source';

const MAX_SESSION_BYTES = 16 * 2 ** 20;
const FIELDS = { row: 1, title: 6, artist: 7, album: 8, startedAt: 28, isPlayed: 50 };

const numberIn = (body?: Buffer): number => (body?.length ? body.readUIntBE(0, Math.min(4, body.length)) : 0);

/** A track that is only loaded has a row too. A row is written again each time that it changes. */
export function playingInSession(session: Buffer): Credit | null {
  const rows = new Map<number, Map<number, Buffer>>();
  try {
    for (const [tag, entry] of recordsIn(session)) {
      const data = tag === 'oent' && new Map(recordsIn(entry)).get('adat');
      if (!data) continue;
      const fields = new Map([...recordsIn(data)].map(([id, body]) => [numberIn(Buffer.from(id, 'latin1')), body]));
      rows.set(numberIn(fields.get(FIELDS.row)), fields);
    }
  } catch (error) {
    // Serato is still writing the last.
    if (!(error instanceof UserError)) throw error;
  }
  const latest = [...rows.values()]
    .filter((row) => numberIn(row.get(FIELDS.isPlayed)) > 0)
    .sort((a, b) => numberIn(a.get(FIELDS.startedAt)) - numberIn(b.get(FIELDS.startedAt)))
    .at(-1);
  const text = (field: number): string => textIn(latest?.get(field));
  return creditOf(text(FIELDS.title), text(FIELDS.artist), text(FIELDS.album));
}

const PLAYING = `SELECT name AS title, artist FROM history_entry
  WHERE played = 1 AND session_id IN (SELECT id FROM history_session WHERE end_time = -1)
  ORDER BY start_time DESC, id DESC LIMIT 1`;

/** Version 3 has a file for each session, and version 4 one database. */
export const serato: History = {
  name: 'Serato',
  isHistory: true,
  usualFolders: (music) => [
    `${music}/_Serato_`,
    `${process.env.LOCALAPPDATA ?? `${os.homedir()}/Library/Application Support`}/Serato`,
  ],
  files: ['History/Sessions/*.session', 'Sessions/*.session', '*.session', 'Library/master.sqlite', 'master.sqlite'],
  takes: (file) => /(\.session|[\\/]master\.sqlite)$/i.test(file),
  reader: () => async (file, signal) => {
    if (/sqlite$/i.test(file)) {
      const row = await chore('rowOfCopy', { file, select: PLAYING }, signal);
      return creditOf(row.title, row.artist);
    }
    if ((await fs.stat(bytesOf(file))).size > MAX_SESSION_BYTES) throw new UserError('It is over the limit of 16 MB.');
    return playingInSession(await fs.readFile(bytesOf(file)));
  },
};
