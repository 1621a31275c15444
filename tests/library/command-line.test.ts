import fs from 'node:fs';
import { expect } from 'vitest';
import { Sqlite } from '../../main/storage/sqlite';
import { skywave } from '../support/cli';
import { trackWriter, writeCollection } from '../support/collection';
import { until } from '../support/scope';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

function libraryIn(scope, home = scope.folder()) {
  const start = (...args) => skywave(scope, ['library', ...args], { SKYWAVE_HOME: home });
  async function run(...args) {
    const started = start(...args);
    return { status: await started.exited, out: started.stdout, error: started.stderr };
  }
  return { home, start, run, found: async (...words) => JSON.parse((await run('search', ...words, '--json')).out) };
}

test('add and search work beside an open studio, and print as list does', async ({ scope }) => {
  const folder = scope.folder();
  const file = (await trackWriter(folder))('a.mp3', { title: 'Déjà Vu', artist: 'Añn' });
  const { home, run, found } = libraryIn(scope);
  await openedStudio(scope, { home });
  expect(await run('search', 'x', '--json')).toMatchObject({
    status: 0,
    out: '[]\n',
    error: expect.stringContaining('library add'),
  });
  expect(await run('add', folder, `${folder}/gone`)).toMatchObject({
    status: 1,
    error: `${folder}/gone was not added. There is no such folder.\n`,
  });
  expect(await run('add', folder)).toEqual({ status: 0, out: `${folder}: 1 track\n`, error: '' });
  const list = skywave(scope, ['list', file, '--json']);
  await list.exited;
  const [listed] = JSON.parse(list.stdout);
  expect(await found('ann', 'dej')).toEqual([
    { ...listed, durationSeconds: expect.closeTo(listed.durationSeconds, 6) },
  ]);
  expect((await run('search', 'vu')).out).toBe('   1     0:01  Añn - Déjà Vu\n1 track, 0:01\n');
  expect(fs.statSync(`${home}/library.db`).mode & 0o777).toBe(0o600);
});

test('a scan that is killed while it writes leaves a sound library, and the next one finishes it @long', async ({
  scope,
}) => {
  const folder = scope.folder();
  await writeCollection(folder, 2000);
  const { home, start, run, found } = libraryIn(scope);
  const first = start('add', folder);
  await until(
    () =>
      fs.statSync(`${home}/library.db-wal`, { throwIfNoEntry: false })?.size > 300_000 || first.child.exitCode !== null,
    45_000,
    1,
  );
  first.child.kill('SIGKILL');
  await first.exited;
  expect((await run('add', folder)).out).toContain('2,000 tracks');
  expect(await found('')).toHaveLength(2000);
  const db = await Sqlite.open(`${home}/library.db`);
  expect(db.all('SELECT * FROM pragma_integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  db.close();
});

test('a library from a newer Skywave is left as it is', async ({ scope }) => {
  const { home, run } = libraryIn(scope);
  const db = await Sqlite.open(`${home}/library.db`);
  db.exec('PRAGMA user_version = 99');
  db.close();
  const before = fs.readFileSync(`${home}/library.db`);
  expect(await run('add', home)).toMatchObject({ status: 1, error: expect.stringContaining('from a newer Skywave') });
  expect(fs.readFileSync(`${home}/library.db`)).toEqual(before);
});
