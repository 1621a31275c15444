import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { IAudioMetadata } from 'music-metadata';
import type { Tags } from '../../../shared/entry';
import { cleanText, isLatin1, repairTexts } from '../../codecs/text/tag-text';
import { fileInput } from '../../ffmpeg/input';
import { chainedSeconds } from '../../ffmpeg/ogg-links';
import { measureSeconds, type Probe, probe } from '../../ffmpeg/probe';
import { positiveNumber } from '../../playlist/formats/format';
import { fileProblem } from '../../sources/file-problem';
import { onDisk } from '../../storage/on-disk';
import { readCartChunk } from './cart-chunk';

export interface FileTags extends Tags {
  genre: string | null;
  year: number | null;
  /** Its place on its album, over all the discs. */
  number: number | null;
}

/** A title on air is wanted `now`. A `scan` has a thread to itself, which may wait for the disk. */
export type Pace = 'now' | 'background' | 'scan';

const TAG_SEARCH_BYTES = 2 ** 16 - 1;
const TRACKS_TO_A_DISC = 1000;

const yearIn = (date: string | number | undefined): number | null =>
  Number(/\b[12]\d{3}/.exec(String(date))?.[0]) || null;

/** DJ software writes the key under a name that the library does not map. */
function initialKeyOf({ native }: IAudioMetadata): string | undefined {
  const value = Object.values(native)
    .flat()
    .find(({ id }) => /(^|[:/])initial_?key$/i.test(id))?.value;
  return typeof value === 'string' ? value : undefined;
}

/** A variable-rate MP3 with no length header that opens quietly passes for a long, constant-rate one. */
function isGuess({ format: { container = '', codecProfile, bitrate = 0 } }: IAudioMetadata): boolean {
  return container.startsWith('ADTS') || (container === 'MPEG' && codecProfile === 'CBR' && bitrate < 64_000);
}

/** The library parts an ID3v2.3 artist at each slash and drops the spaces, and passes over iTunes' short frame names. */
async function artistOf(
  { common, native, quality }: IAudioMetadata,
  askFfmpeg: () => Promise<string | undefined>,
): Promise<string | undefined> {
  const warned = (about: RegExp): boolean => quality.warnings.some(({ message }) => about.test(message));
  const { artist } = common;
  if (!artist) return warned(/frame-header-ID: TP1/) ? askFfmpeg() : undefined;
  for (const [tagType, tags] of Object.entries(native)) {
    const names = [
      ...new Set(tags.filter(({ id }) => /^(TPE?1|ARTIST|©ART|Author)$/i.test(id)).map(({ value }) => String(value))),
    ];
    if (names.length < 2 || names[0] !== artist) continue;
    const isSlashed = /^ID3v2\.[23]/.test(tagType) && !warned(/TPE?1 uses non standard null/);
    const spelled = isSlashed ? await askFfmpeg() : undefined;
    return spelled?.includes('/') ? spelled : names.filter(Boolean).join(isSlashed ? '/' : ', ');
  }
  return artist;
}

/** The library does not tell how an ID3 frame was encoded, so the text is looked for in the file, as Unicode. */
async function isStoredAsUnicode(file: string, texts: (string | undefined)[]): Promise<boolean> {
  const doubtful = texts.filter((text): text is string => isLatin1(text ?? ''));
  if (doubtful.length === 0) return false;
  const opening = await buffer(createReadStream(onDisk(file), { end: TAG_SEARCH_BYTES })).catch(() => Buffer.alloc(0));
  // Without its last byte, little-endian UTF-16 of Latin-1 text is also part of the big-endian.
  return doubtful.every(
    (text) => opening.includes(text) || opening.includes(Buffer.from(text, 'utf16le').subarray(0, -1)),
  );
}

/** `null` when the library does not know the format, or finds no audio in it. */
async function readWithLibrary(file: string, pace: Pace): Promise<FileTags | null> {
  const [reader, background] = [await import('./tag-reader'), pace !== 'now'];
  const parse = pace === 'scan' ? reader.parseFileWaiting : reader.parseFile;
  const parsed = await parse(onDisk(file), { duration: true, skipCovers: true }).catch(() => null);
  const seconds = parsed?.format.duration;
  if (!parsed?.format.sampleRate || !seconds || !Number.isFinite(seconds)) return null;
  // The library reads an AIFF's own text chunks as seven-bit text.
  if (parsed.format.tagTypes.join() === 'AIFF') return null;
  const { common } = parsed;
  const spelled = await artistOf(parsed, async () => {
    const probed = await probe(fileInput(file), background);
    return 'problem' in probed ? undefined : (probed.tags.get('artist') ?? probed.tags.get('tp1'));
  });
  const names = [common.title, spelled, common.album, common.genre?.[0]];
  const isUnicode =
    !parsed.format.tagTypes.some((type) => /^(ID3|exif)/.test(type)) || (await isStoredAsUnicode(file, names));
  const [title = null, artist = null, album = null, genre = null] = repairTexts(names, file, isUnicode);
  return {
    title,
    artist,
    album,
    durationSeconds: (isGuess(parsed) && (await measureSeconds(fileInput(file), background))) || seconds,
    bpm: positiveNumber(String(common.bpm)) ?? null,
    key: cleanText(common.key ?? initialKeyOf(parsed)),
    genre,
    year: yearIn(common.year ?? common.date),
    number: common.track.no && (common.disk.no ?? 1) * TRACKS_TO_A_DISC + common.track.no,
  };
}

export function tagsOf({ tags, durationSeconds }: Probe): FileTags {
  const tag = (name: string): string | null => cleanText(tags.get(name));
  return {
    title: tag('title'),
    artist: tag('artist'),
    album: tag('album'),
    durationSeconds,
    bpm: positiveNumber(tags.get('tbpm') ?? tags.get('bpm')) ?? null,
    key: tag('tkey') ?? tag('initialkey'),
    genre: tag('genre'),
    year: yearIn(tags.get('date')),
    number: TRACKS_TO_A_DISC + Number.parseInt(tags.get('track') ?? '', 10) || null,
  };
}

async function readWithFfmpeg(file: string, background: boolean): Promise<FileTags | { problem: string }> {
  const probed = await probe(fileInput(file), background);
  if ('problem' in probed) return probed;
  return {
    ...tagsOf(probed),
    durationSeconds: probed.durationSeconds ?? (await measureSeconds(fileInput(file), background)),
  };
}

/** What each of these files says of itself. Those that cannot be reached are left out. */
export async function ownTags(files: string[]): Promise<Map<string, Partial<Tags>>> {
  const found = new Map<string, Partial<Tags>>();
  for (const file of files)
    if (!(await fileProblem(file))) found.set(file, (await readWithLibrary(file, 'background')) ?? {});
  return found;
}

/** What an ordinary file says of itself. Never rejects. */
export async function readFileTags(file: string, pace: Pace): Promise<FileTags | { problem: string }> {
  const own = (await readWithLibrary(file, pace)) ?? (await readWithFfmpeg(file, pace !== 'now'));
  if ('problem' in own) return own;
  const cart = /\.(wave?|bwf|rf64)$/i.test(file) ? await readCartChunk(file) : null;
  if (cart?.title) Object.assign(own, { title: cart.title, artist: cart.artist ?? own.artist });
  own.durationSeconds = (await chainedSeconds(file).catch(() => null)) ?? own.durationSeconds;
  return own;
}
