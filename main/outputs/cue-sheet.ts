import path from 'node:path';
import { twoDigits } from '../../shared/wording';
import { splitArtistAndTitle } from '../codecs/text/tag-text';

const CUE_FRAMES_PER_SECOND = 75;

/** A cue sheet has no way to escape a quote or a line end. */
const quoted = (text: string): string => `"${text.replaceAll('"', "'").replace(/\p{Cc}+/gu, ' ')}"`;

export function cueTrack(number: number, line: string, seconds: number): string {
  const { artist, title } = splitArtistAndTitle(line);
  const frames = Math.round(seconds * CUE_FRAMES_PER_SECOND);
  const whole = Math.floor(frames / CUE_FRAMES_PER_SECOND);
  const index = [Math.floor(whole / 60), whole % 60, frames % CUE_FRAMES_PER_SECOND].map(twoDigits).join(':');
  const fields = [
    `TITLE ${quoted(title ?? 'Untitled')}`,
    ...(artist ? [`PERFORMER ${quoted(artist)}`] : []),
    `INDEX 01 ${index}`,
  ];
  return `  TRACK ${twoDigits(number)} AUDIO\r\n${fields.map((field) => `    ${field}\r\n`).join('')}`;
}

export function cueHeader(audioFile: string): string {
  const { name, base, ext } = path.parse(audioFile);
  return `\uFEFFTITLE ${quoted(name)}\r\nFILE ${quoted(base)} ${ext.toLowerCase() === '.mp3' ? 'MP3' : 'WAVE'}\r\n`;
}
