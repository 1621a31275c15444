import path from 'node:path';
import type { IAudioMetadata } from 'music-metadata';
import { displayTitle, type Entry, isPartOfFile, type Tags } from '../../../shared/entry';
import { messageOf } from '../../../shared/errors';
import { hasRawBytes, isUrl } from '../../../shared/location';
import { systemTime } from '../../audio/timebase';
import { cleanText, repairTexts, splitArtistAndTitle } from '../../codecs/text/tag-text';
import { fileInput } from '../../ffmpeg/input';
import { chainedSeconds } from '../../ffmpeg/ogg-links';
import { measureSeconds, type Probe, probe } from '../../ffmpeg/probe';
import { positiveNumber } from '../../playlist/formats/format';
import { fileProblem } from '../../sources/file-problem';
import { openAudio } from '../../sources/open-audio';
import type { OpenedAudio } from '../../sources/opened';
import { onDisk } from '../../storage/on-disk';
import { readCartChunk } from './cart-chunk';

export type Findings = Partial<Tags> & Pick<Entry, 'problem' | 'inspected'>;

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

/** `null` when the library does not know the format, or finds no audio in it. */
async function readWithLibrary(file: string, background: boolean): Promise<Tags | null> {
  const { parseFile } = await import('music-metadata');
  const parsed = await parseFile(onDisk(file), { duration: true, skipCovers: true }).catch(() => null);
  const seconds = parsed?.format.duration;
  if (!parsed?.format.sampleRate || !seconds || !Number.isFinite(seconds)) return null;
  // The library reads an AIFF's own text chunks as seven-bit text.
  if (parsed.format.tagTypes.join() === 'AIFF') return null;
  const { common } = parsed;
  const spelled = await artistOf(parsed, async () => {
    const probed = await probe(fileInput(file), background);
    return 'problem' in probed ? undefined : (probed.tags.get('artist') ?? probed.tags.get('tp1'));
  });
  const isUnicode = !parsed.format.tagTypes.some((type) => /^(ID3|exif)/.test(type));
  const names = [common.title, spelled, common.album];
  const [title = null, artist = null, album = null] = repairTexts(names, file, isUnicode);
  return {
    title,
    artist,
    album,
    durationSeconds: (isGuess(parsed) && (await measureSeconds(fileInput(file), background))) || seconds,
    bpm: positiveNumber(String(common.bpm)) ?? null,
    key: cleanText(common.key ?? initialKeyOf(parsed)),
  };
}

function tagsOf({ tags, durationSeconds }: Probe): Tags {
  const tag = (name: string): string | null => cleanText(tags.get(name));
  return {
    title: tag('title'),
    artist: tag('artist'),
    album: tag('album'),
    durationSeconds,
    bpm: positiveNumber(tags.get('tbpm') ?? tags.get('bpm')) ?? null,
    key: tag('tkey') ?? tag('initialkey'),
  };
}

async function readWithFfmpeg(file: string, background: boolean): Promise<Tags | { problem: string }> {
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
  for (const file of files) if (!(await fileProblem(file))) found.set(file, (await readWithLibrary(file, true)) ?? {});
  return found;
}

function titleByName({ location }: Entry): string {
  const name = displayTitle({ title: null, location });
  return (hasRawBytes(path.basename(location)) && repairTexts([name], '')[0]) || name;
}

/** The audio's own tags come first, then what a playlist said of it, then its name. */
function merged(entry: Entry, own: Partial<Tags>): Tags {
  const listed = entry.title ? entry : splitArtistAndTitle(titleByName(entry));
  return {
    title: own.title ?? listed.title,
    artist: own.artist ?? (own.title && own.title !== listed.title ? entry.artist : (listed.artist ?? entry.artist)),
    album: own.album ?? entry.album,
    durationSeconds: own.durationSeconds ?? entry.durationSeconds,
    bpm: own.bpm ?? entry.bpm,
    key: own.key ?? entry.key,
  };
}

/** The file's tags describe all of it, so for one track of a cue sheet the sheet comes first. */
function partOf(entry: Entry, whole: Tags): Findings {
  const end = Math.min(entry.endSeconds ?? Number.POSITIVE_INFINITY, whole.durationSeconds ?? Number.POSITIVE_INFINITY);
  if (end <= entry.startSeconds) return { problem: 'It starts after the end of its file.', inspected: true };
  const durationSeconds = Number.isFinite(end) ? end - entry.startSeconds : null;
  const tags = {
    title: entry.title ?? whole.title,
    artist: entry.artist ?? whole.artist,
    album: entry.album ?? whole.album,
  };
  return { ...tags, durationSeconds, problem: null, inspected: true };
}

/** A station's own tags are those of the song it happens to be playing, so it goes by its name. */
export function remoteTags(entry: Entry, audio: OpenedAudio, probed: Probe): Tags {
  const [title, artist] = [cleanText(audio.tags.title), cleanText(audio.tags.artist)];
  if (audio.isLive()) return { ...merged(entry, { title: entry.title ?? title }), durationSeconds: null };
  const own = tagsOf(probed);
  // Of a stream, ffmpeg has seen only the start.
  const durationSeconds = (audio.input.isStream ? null : own.durationSeconds) ?? audio.tags.durationSeconds;
  return merged(
    { ...entry, ...audio.listed },
    { ...own, title: title ?? own.title, artist: artist ?? own.artist, durationSeconds },
  );
}

async function inspectUrl(entry: Entry): Promise<Findings> {
  const visit = new AbortController();
  try {
    const audio = await openAudio(entry.location, { signal: visit.signal, time: systemTime });
    const probed = await probe(audio.input);
    if ('problem' in probed) return { problem: audio.failure()?.message ?? probed.problem, inspected: true };
    return { ...remoteTags(entry, audio, probed), problem: null, inspected: true };
  } catch (error) {
    return { problem: messageOf(error), inspected: true };
  } finally {
    visit.abort();
  }
}

/** Opens an entry's file or URL, and reads its tags. Never rejects. A title on air cannot wait in the `background`. */
export async function inspect(entry: Entry, background = true): Promise<Findings> {
  const { location } = entry;
  if (isUrl(location)) return inspectUrl(entry);
  const problem = await fileProblem(location);
  const own = problem
    ? { problem }
    : ((await readWithLibrary(location, background)) ?? (await readWithFfmpeg(location, background)));
  if ('problem' in own) return { ...merged(entry, {}), problem: own.problem, inspected: true };
  const cart = /\.(wave?|bwf|rf64)$/i.test(location) ? await readCartChunk(location) : null;
  if (cart?.title) Object.assign(own, { title: cart.title, artist: cart.artist ?? own.artist });
  own.durationSeconds = (await chainedSeconds(location).catch(() => null)) ?? own.durationSeconds;
  return isPartOfFile(entry) ? partOf(entry, own) : { ...merged(entry, own), problem: null, inspected: true };
}
