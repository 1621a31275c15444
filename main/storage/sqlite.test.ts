import fs from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { UserError } from '../../shared/errors';
import { test } from '../../tests/support/test';
import { Sqlite } from './sqlite';
import { readCopyOf } from './sqlite-copy';

const read = (file) => readCopyOf(file, (db) => db.all('SELECT name FROM songs'));

test.for(['DELETE', 'WAL'])(
  'another program’s database is read as last committed, while it writes (%s)',
  async (mode, { scope }) => {
    const file = `${scope.folder()}/theirs.db`;
    const theirs = await Sqlite.open(file);
    theirs.exec(`PRAGMA journal_mode = ${mode}; PRAGMA cache_size = 1; CREATE TABLE songs (name); INSERT INTO songs VALUES ('kept');
    BEGIN EXCLUSIVE; UPDATE songs SET name = 'half'; INSERT INTO songs VALUES (hex(zeroblob(100000)))`);
    expect(await read(file)).toEqual([{ name: 'kept' }]);
    theirs.exec('COMMIT');
    expect(await read(file)).toHaveLength(2);
    theirs.close();
  },
);

test('a database that is damaged anywhere gives rows or a reason, and never ends the process', async ({ scope }) => {
  const file = `${scope.folder()}/theirs.db`;
  const theirs = await Sqlite.open(file);
  theirs.exec(
    "PRAGMA page_size = 512; CREATE TABLE songs (name); INSERT INTO songs VALUES (CAST(x'41ff' AS TEXT)), (hex(zeroblob(200)))",
  );
  theirs.close();
  expect((await read(file))[0]).toEqual({ name: 'A\ufffd' });
  const bytes = fs.readFileSync(file);
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
      fs.writeFileSync(file, Buffer.from(bytes).fill(byte, at, at + 1));
      await read(file).catch((error) => expect(error).toBeInstanceOf(UserError));
    }),
  );
});
