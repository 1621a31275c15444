import { UserError } from '../../../../shared/errors';
import type { Sqlite } from '../../../storage/sqlite';
import { readCopyOf } from '../../../storage/sqlite-copy';
import { type Collection, nameIn, type Program } from './collection';

const [MAIN_CUE, INTRO, OUTRO] = [2, 6, 7];
const [SHOWN, AUTO_DJ, HISTORY] = [0, 1, 2];
const SLICE = 5000;

interface TrackRow {
  id: number;
  location: string;
  title: string | null;
  artist: string | null;
  album: string | null;
  key: string | null;
  bpm: number | null;
  duration: number | null;
  samplerate: number | null;
  /** In hexadecimal. */
  grid: string;
}

const TRACKS = `SELECT library.id AS id, track_locations.location AS location, title, artist, album, key, bpm, duration, samplerate,
    CASE WHEN beats_version = 'BeatGrid-2.0' THEN hex(beats) ELSE '' END AS grid
  FROM library JOIN track_locations ON track_locations.id = library.location
  WHERE library.id > ? AND coalesce(mixxx_deleted, 0) = 0 ORDER BY library.id LIMIT ${SLICE}`;

/** The grid is a protocol buffer: the tempo as field 1, and as field 2 a beat, whose own field 1 is its frame. */
function firstBeatFrame(grid: Buffer): number | undefined {
  const at = grid[0] === 0x0a ? 2 + (grid[1] ?? 0) : 0;
  if (grid[at] !== 0x12 || grid[at + 2] !== 0x08) return undefined;
  let frame = 0n;
  for (const [place, byte] of grid.subarray(at + 3, at + 13).entries()) {
    frame |= BigInt(byte & 0x7f) << BigInt(7 * place);
    if (byte < 0x80) break;
  }
  return Number(BigInt.asIntN(32, frame));
}

function addTracks(db: Sqlite, collection: Collection): void {
  for (let rows = db.all<TrackRow>(TRACKS, [0]); rows.length > 0; rows = db.all(TRACKS, [rows.at(-1)?.id ?? 0])) {
    for (const { id, location, bpm, duration, samplerate, grid, ...names } of rows) {
      const frame = firstBeatFrame(Buffer.from(grid, 'hex'));
      const beat = frame !== undefined && samplerate && bpm ? frame / samplerate : undefined;
      const text = (name: keyof typeof names): string | null => nameIn(String(names[name] ?? ''));
      collection.addTrack(String(id), {
        ...{
          reference: String(location),
          title: text('title'),
          artist: text('artist'),
          album: text('album'),
          key: text('key'),
        },
        ...{ bpm: Number(bpm) || undefined, durationSeconds: Number(duration) || undefined },
        // A grid may begin just before the music, and then the next bar will do.
        downbeat: beat !== undefined && beat < 0 ? Math.max(0, beat + 240 / (bpm ?? 1)) : beat,
      });
    }
  }
}

/** A position counts the samples of both channels, and is -1 if it is not set. An end may stand without a start. */
function addCues(db: Sqlite, collection: Collection): void {
  const cues = db.all<{ id: number; type: number; start: number; length: number }>(
    `SELECT track_id AS id, type, position / 2.0 / samplerate AS start, length / 2.0 / samplerate AS length
    FROM cues JOIN library ON library.id = track_id WHERE type IN (${MAIN_CUE}, ${INTRO}, ${OUTRO}) AND samplerate > 0 ORDER BY type`,
  );
  for (const { id, type, start, length } of cues) {
    const track = collection.tracks.get(String(id));
    const end = length > 0 ? Math.max(0, start) + length : undefined;
    if (track && type !== OUTRO && start > 0) track.cueIn = start;
    if (track && type === INTRO) track.introEnd = end;
    if (track && type === OUTRO) Object.assign(track, { segueAt: start > 0 ? start : undefined, cueOut: end });
  }
}

function addLists(db: Sqlite, collection: Collection): void {
  const lists = db.all<{ folder: string; name: string; keys: string | null }>(
    `SELECT CASE hidden WHEN ${HISTORY} THEN 'History' ELSE 'Playlists' END AS folder, name,
      (SELECT group_concat(track_id) FROM (SELECT track_id FROM PlaylistTracks WHERE playlist_id = Playlists.id ORDER BY position)) AS keys
    FROM Playlists WHERE hidden IN (${SHOWN}, ${AUTO_DJ}, ${HISTORY})
    UNION ALL SELECT 'Crates', name, (SELECT group_concat(track_id) FROM crate_tracks WHERE crate_id = crates.id) FROM crates`,
  );
  for (const wanted of ['Playlists', 'Crates', 'History'])
    for (const { folder, name, keys } of lists)
      if (folder === wanted) collection.addList([folder, nameIn(String(name)) ?? 'Untitled'], keys?.split(',') ?? []);
}

export const mixxx: Program = {
  endings: ['sqlite'],
  recognises: ({ name }) => /^mixxxdb/i.test(name),
  read: ({ path }, collection) =>
    readCopyOf(path, (db) => {
      if (!db.one("SELECT name FROM sqlite_master WHERE name = 'track_locations'"))
        throw new UserError('It is a database, but not Mixxx’s.');
      addTracks(db, collection);
      addCues(db, collection);
      addLists(db, collection);
    }),
};
