import path from 'node:path';
import { displayTitle, type Entry, isPartOfFile, type Tags } from '../../../shared/entry';
import { messageOf } from '../../../shared/errors';
import { hasRawBytes, isUrl } from '../../../shared/location';
import { systemTime } from '../../audio/timebase';
import { cleanText, repairTexts, splitArtistAndTitle } from '../../codecs/text/tag-text';
import { type Probe, probe } from '../../ffmpeg/probe';
import { fileProblem } from '../../sources/file-problem';
import { openAudio } from '../../sources/open-audio';
import type { OpenedAudio } from '../../sources/opened';
import { readFileTags, tagsOf } from './file-tags';

export type Findings = Partial<Tags> & Pick<Entry, 'problem' | 'inspected'>;

/** For a file without tags. */
export function namesFromPath(location: string): Pick<Tags, 'artist' | 'title'> {
  const name = displayTitle({ title: null, location });
  return splitArtistAndTitle((hasRawBytes(path.basename(location)) && repairTexts([name], '')[0]) || name);
}

/** The audio's own tags come first, then what a playlist said of it, then its name. */
function merged(entry: Entry, own: Partial<Tags>): Tags {
  const listed = entry.title ? entry : namesFromPath(entry.location);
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
  const own = problem ? { problem } : await readFileTags(location, background ? 'background' : 'now');
  if ('problem' in own) return { ...merged(entry, {}), problem: own.problem, inspected: true };
  return isPartOfFile(entry) ? partOf(entry, own) : { ...merged(entry, own), problem: null, inspected: true };
}
