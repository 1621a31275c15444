import { UserError } from '../../../shared/errors';
import { cleanText } from '../../codecs/text/tag-text';
import { type Listed, linesOf, type PlaylistFormat } from './format';

const FRAMES_PER_SECOND = 75;

interface Credits {
  title?: string | null;
  performer?: string | null;
}

interface Track extends Credits {
  album: Credits;
  number: string;
  isData: boolean;
  /** By index number. A gap may lie in the file before the track's own, so each index has its file. */
  indexes: Map<number, { file: string; seconds: number }>;
}

/** Quotes are optional, are sometimes curly, and are never escaped inside. */
const unquote = (text: string): string => /^["“”](.*)["“”]$/.exec(text)?.[1] ?? text;

function secondsOf(time: string, track: Track, isRecording: boolean): number {
  const [, minutes, seconds, frames = 0] = /^(\d+):(\d+)(?:[:.](\d+))?$/.exec(time) ?? [];
  if (!minutes)
    throw new UserError(`Track ${track.number} starts at “${time.slice(0, 20)}”, which is not minutes:seconds:frames.`);
  const stated = Number(minutes) * 60 + Number(seconds) + Number(frames) / (isRecording ? 60 : FRAMES_PER_SECOND);
  return isRecording ? Math.round(stated * 60) : stated;
}

/** In a rekordbox recording, times are hours:minutes:seconds, and a track's FILE only says where its song came from. */
function tracksOf(text: string, isRecording: boolean): Track[] {
  const tracks: Track[] = [];
  let [file, album] = ['', {} as Credits];
  let described = album;
  for (const line of linesOf(text)) {
    const [, command = '', rest = ''] = /^(\w+)\s+(.*)/.exec(line) ?? [];
    const [first = '', second = ''] = rest.split(/\s+/, 2);
    const track = tracks.at(-1);
    switch (command.toUpperCase()) {
      case 'FILE':
        if (isRecording && file) break;
        file = unquote(rest.replace(/(?<=["”])\s*\w+$|\s(WAVE|WAV|MP3|AIFF|FLAC|BINARY|MOTOROLA)$/i, '').trim());
        // Between two tracks, it may open another album.
        if (track?.indexes.has(1)) described = album = { ...album };
        break;
      case 'TRACK':
        tracks.push({ album, number: first, isData: /^(MODE|CD)/i.test(second), indexes: new Map() });
        described = tracks.at(-1) as Track;
        break;
      case 'TITLE':
        described.title = cleanText(unquote(rest));
        break;
      case 'PERFORMER':
        described.performer = cleanText(unquote(rest));
        break;
      case 'INDEX':
        if (!file) throw new UserError('It names no FILE for its tracks.');
        track?.indexes.set(Number(first), { file, seconds: secondsOf(second, track, isRecording) });
    }
  }
  return tracks;
}

/** A track runs to where the next begins, gap included, so that the tracks add up to the file. */
function* parse(text: string): Generator<Listed> {
  const isRecording = /^[ \t]*REM[ \t]+RECORDED_BY[ \t]+"?rekordbox/im.test(text);
  const tracks = tracksOf(text, isRecording)
    .filter(({ isData }) => !isData)
    .map((track) => {
      const start = track.indexes.get(1) ?? track.indexes.get(0);
      if (!start) throw new UserError(`Track ${track.number} has no INDEX to say where it starts.`);
      return { ...track, ...start };
    })
    // Two decks can start in the same second.
    .filter(({ seconds }, index, all) => !isRecording || all[index + 1]?.seconds !== seconds);
  for (const [index, { file, seconds, title, performer, number, album }] of tracks.entries()) {
    const next = tracks[index + 1];
    const endSeconds = next?.file === file ? next.seconds : null;
    if (endSeconds !== null && endSeconds <= seconds)
      throw new UserError(`Track ${next?.number} does not start after track ${number}.`);
    yield {
      reference: file,
      title: title ?? `Track ${number}`,
      artist: performer ?? album.performer,
      album: album.title,
      durationSeconds: endSeconds && endSeconds - seconds,
      startSeconds: seconds,
      endSeconds,
    };
  }
}

export const cue: PlaylistFormat = {
  name: 'Cue sheet',
  endings: ['cue'],
  recognises: (text) => /^[ \t]*TRACK[ \t]+\d+[ \t]+AUDIO[ \t]*$/im.test(text),
  entryMarks: [/^[ \t]*TRACK\s/gim],
  parse,
};
