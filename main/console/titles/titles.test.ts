import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { ffmpeg, tone } from '../../../tests/support/audio';
import { MIXXX_TABLES } from '../../../tests/support/libraries';
import { ManualTime } from '../../../tests/support/manual-time';
import { freePort, until } from '../../../tests/support/scope';
import { accepts } from '../../../tests/support/servers';
import { test } from '../../../tests/support/test';
import { Sqlite } from '../../storage/sqlite';
import { delayed } from './follow-titles';
import { TITLE_SOURCES } from './registry';
import { playingInSession } from './serato';
import { textFile } from './text-file';

function follow(scope, program, place) {
  const [following, seen] = [new AbortController(), { lines: [], problem: null }];
  const client = {
    heard(credit) {
      const line = credit && [credit.artist, credit.title].filter(Boolean).join(' - ');
      if (line !== seen.lines.at(-1)) seen.lines.push(line);
      seen.problem = null;
    },
    failed: (problem) => Object.assign(seen, { problem }),
  };
  TITLE_SOURCES[program]({ path: null, ...place }, client, following.signal);
  scope.defer(() => following.abort());
  return Object.assign(seen, {
    says: (line) => expect.poll(() => seen.lines.at(-1)).toBe(line),
    stop: () => following.abort(),
  });
}

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

test.for([
  ['utf8', 'Zoë - 夜空'],
  ['utf16le', '\ufeffZoë - 夜空'],
  ['utf16be', 'Björk - Jóga'],
  ['windows-1252', 'Beyoncé - Déjà Vu'],
  ['windows-1251', 'Кино - Группа крови'],
  ['shift_jis', '宇多田ヒカル - 光のうた'],
])('a text file in %s is read', async ([encoding, text], { scope }) => {
  const file = `${scope.folder()}/now.txt`;
  write(file, iconv.encode(`${text}\r\n`, encoding));
  expect((await textFile.reader()(file)).title).toBe(text.replace('\ufeff', ''));
});

test('of a note the first line counts, and of a log its newest, at either end and of any length', async ({ scope }) => {
  const file = `${scope.folder()}/now.txt`;
  async function titles(...contents) {
    const [read, found] = [textFile.reader(), []];
    for (const content of contents) {
      write(file, content);
      found.push((await read(file))?.title);
    }
    return found;
  }
  expect(await titles('A\nalbum', 'B\nalbum', '')).toEqual(['A', 'B', undefined]);
  expect(await titles('21:00 : A\n', '21:00 : A\n21:04 : B\n')).toEqual(['A', 'B']);
  expect(await titles('C\nB\nA', 'D\nC\nB\nA', 'D\nC\nB\nA')).toEqual(['C', 'D', 'D']);
  expect(await titles(iconv.encode(`${'An old one\r\n'.repeat(20_000)}Zoë`, 'utf16le'))).toEqual(['Zoë']);
  await expect(titles(fs.readFileSync(await tone(`${file}.mp3`)))).rejects.toThrow('not a text file');
});

test('a file is waited for, followed when it is replaced, and named when it has gone', async ({ scope }) => {
  const file = `${scope.folder()}/now.txt`;
  const titles = follow(scope, 'file', { path: file });
  await until(() => titles.problem?.includes(file));
  write(file, 'One');
  await titles.says('One');
  write(`${file}.new`, 'Two');
  fs.renameSync(`${file}.new`, file);
  await titles.says('Two');
  expect([titles.lines.filter(Boolean), titles.problem]).toEqual([['One', 'Two'], null]);
  fs.rmSync(file);
  await until(() => titles.problem);
});

const u32 = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
const chunk = (tag, ...parts) => Buffer.concat([Buffer.from(tag), u32(Buffer.concat(parts).length), ...parts]);
const wide = (text) => iconv.encode(`${text}\0`, 'utf16be');
const seratoRow = (row, title, isPlayed) =>
  chunk(
    'oent',
    chunk(
      'adat',
      chunk(u32(1), u32(row)),
      chunk(u32(6), wide(title)),
      chunk(u32(7), wide('Zoë')),
      chunk(u32(28), u32(1000 + row)),
      chunk(u32(50), Buffer.of(isPlayed)),
    ),
  );

test('Serato 3: a track counts once it is played, not when it is loaded or its row is closed', async ({ scope }) => {
  const musicFolder = scope.folder();
  const [old, file] = [1, 2].map((number) => `${musicFolder}/_Serato_/History/Sessions/${number}.session`);
  write(old, seratoRow(1, 'Yesterday', 1));
  fs.utimesSync(old, 1000, 1000);
  const titles = follow(scope, 'serato', { musicFolder });
  await titles.says(null);
  write(file, Buffer.concat([chunk('vrsn', wide('1.0')), seratoRow(1, 'One', 1), seratoRow(2, 'Two', 0)]));
  await titles.says('Zoë - One');
  fs.appendFileSync(
    file,
    Buffer.concat([seratoRow(2, 'Two', 1), seratoRow(1, 'One', 1), seratoRow(3, 'Half', 1).subarray(0, 30)]),
  );
  await titles.says('Zoë - Two');
  expect(titles.lines).toEqual([null, 'Zoë - One', 'Zoë - Two']);
});

test('no damage to a Serato session throws', () => {
  const whole = Buffer.concat([seratoRow(1, 'One', 1), seratoRow(2, 'Two', 1)]);
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.nat(whole.length), (at, byte, length) => {
      const credit = playingInSession(
        Buffer.from(whole)
          .fill(byte, at, at + 1)
          .subarray(0, length),
      );
      expect(credit === null || credit.title.length > 0).toBe(true);
    }),
  );
});

test('Serato 4: the latest played track of the open session, while that is only in the log', async ({ scope }) => {
  const folder = scope.folder();
  const db = await Sqlite.open(`${folder}/master.sqlite`);
  scope.defer(() => db.close());
  db.exec(`PRAGMA journal_mode = WAL; CREATE TABLE history_session (id, end_time);
    CREATE TABLE history_entry (id INTEGER PRIMARY KEY, session_id, name, artist, start_time, played);
    INSERT INTO history_session VALUES (1, 50), (2, -1);
    INSERT INTO history_entry VALUES (1, 1, 'Old', 'A', 900, 1), (2, 2, 'One', 'A', 100, 1), (3, 2, 'Two', 'B', 200, 0)`);
  const titles = follow(scope, 'serato', { path: folder });
  await titles.says('A - One');
  db.exec('UPDATE history_entry SET played = 1');
  await titles.says('B - Two');
});

test('Mixxx: the end of its newest history, and a database that is damaged is named', async ({ scope }) => {
  const file = `${scope.folder()}/mixxxdb.sqlite`;
  const db = await Sqlite.open(file);
  db.exec(`${MIXXX_TABLES} DELETE FROM Playlists; DELETE FROM PlaylistTracks;
    INSERT INTO library (id, title, artist) VALUES (1, 'One', 'A'), (2, 'Two', NULL);
    INSERT INTO Playlists (id, name, hidden) VALUES (1, 'Old', 2), (2, 'Tonight', 2), (3, 'A list', 0);
    INSERT INTO PlaylistTracks (playlist_id, track_id, position) VALUES (1, 2, 9), (2, 1, 1), (3, 2, 5)`);
  const titles = follow(scope, 'file', { path: path.dirname(file) });
  await titles.says('A - One');
  db.exec('INSERT INTO PlaylistTracks (playlist_id, track_id, position) VALUES (2, 2, 2)');
  await titles.says('Two');
  db.close();
  write(file, 'not a database'.repeat(100));
  await until(() => titles.problem?.startsWith('mixxxdb.sqlite: It is damaged'));
});

test('VirtualDJ: the last track of the newest day, by its file where it has no tags', async ({ scope }) => {
  const folder = scope.folder();
  const file = `${folder}/History/2026-01-02.m3u`;
  write(file, '#EXTVDJ:<time>21:00</time><artist>Ann & Bob</artist><title>Duet</title>\r\nC:\\Music\\a.mp3\r\n');
  const titles = follow(scope, 'virtualdj', { path: folder });
  await titles.says('Ann & Bob - Duet');
  fs.appendFileSync(file, '#EXTVDJ:<time>21:04</time>\r\nC:\\Music\\Zoë - Solo.mp3\r\n');
  await titles.says('Zoë - Solo');
});

test('Traktor: an Ogg broadcast and a title request are read, a web page is not, and the port is open only meanwhile', async ({
  scope,
}) => {
  const [port, folder] = [await freePort(), scope.folder()];
  const titles = follow(scope, 'traktor', { port });
  await titles.says(null);
  const tags = ['-metadata', 'artist=Zoë', '-metadata', 'title=夜空', '-content_type', 'application/ogg', '-f', 'ogg'];
  await ffmpeg(['-i', await tone(`${folder}/a.wav`), ...tags, `icecast://source:any@127.0.0.1:${port}/traktor`]);
  await expect.poll(() => titles.lines).toEqual([null, 'Zoë - 夜空', null]);

  const source = net.connect(port, '127.0.0.1').on('error', () => {});
  const links = await Promise.all(['One', 'Two'].map((title) => tone(`${folder}/${title}.ogg`, { tags: { title } })));
  source.write('SOURCE /a HTTP/1.0\r\nAuthorization: Basic eDp4\r\nContent-Type: application/ogg\r\n\r\n');
  source.resume().write(Buffer.concat(links.map((link) => fs.readFileSync(link))));
  await titles.says('Two');
  const ask = async (song, headers) =>
    (await fetch(`http://127.0.0.1:${port}/admin/metadata?song=${song}`, { headers })).status;
  // Like a browser's, this fetch sends a Sec-Fetch header.
  expect([await ask('Page', {}), await ask('Page', { Authorization: 'Basic eDp4' })]).toEqual([401, 401]);
  const url = `http://127.0.0.1:${port}/admin/metadata?mode=updinfo&song=Beyonc%E9+-+100%25`;
  await scope.spawn('curl', ['-s', '--noproxy', '*', '-u', 'source:x', url]).exited;
  expect(titles.lines.slice(3)).toEqual(['One', 'Two', 'Beyoncé - 100%']);

  const second = follow(scope, 'traktor', { port });
  await until(() => second.problem?.includes('another program has it'));
  second.stop();
  titles.stop();
  await until(async () => !(await accepts(port)));
});

test('a title waits out the delay, but not the first; one that is replaced meanwhile never goes out', () => {
  const [time, following, shown] = [new ManualTime(), new AbortController(), []];
  const console = { outside: {}, hearFromOutside: ({ credit }) => shown.push([time.now(), credit?.title]) };
  const client = delayed(console, () => 10, time, following.signal);
  for (const [title, seconds] of [
    ['One', 1],
    ['Tried', 5],
    ['Two', 6],
    ['Two', 6],
    ['Late', 1],
  ]) {
    client.heard({ title });
    time.advance(seconds * 1000);
  }
  following.abort();
  time.advance(60_000);
  expect(shown).toEqual([
    [0, 'One'],
    [16_000, 'Two'],
    [19_000, undefined],
  ]);
});
