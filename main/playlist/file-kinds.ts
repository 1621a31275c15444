import path from 'node:path';

/** What counts as music inside a folder. A file that is picked by name is tried whatever its ending. */
export const AUDIO_ENDINGS = [
  ...['aac', 'ac3', 'aif', 'aifc', 'aiff', 'alac', 'amr', 'ape', 'au', 'caf', 'dff', 'dsf', 'dts', 'flac', 'm4a'],
  ...['m4b', 'mka', 'mp2', 'mp3', 'mp4', 'mpc', 'oga', 'ogg', 'opus', 'spx', 'tak', 'tta', 'w64', 'wav', 'weba'],
  ...['webm', 'wma', 'wv', 'bwf', 'rf64', 'wave', 'eac3', 'm4r', 'mp1', 'mpa', 'mpga', 'ogx'],
];

const audioEndings = new Set(AUDIO_ENDINGS);

export const endingOf = (file: string): string => path.extname(file).slice(1).toLowerCase();
export const hasAudioEnding = (file: string): boolean => audioEndings.has(endingOf(file));

/** What systems leave in folders: hidden files, resource forks, thumbnails and wastebaskets. */
export const isClutter = (name: string): boolean =>
  /^(\._|\.[^.]|__MACOSX$|\$RECYCLE\.BIN$|System Volume Information$|@eaDir$|#recycle$)/i.test(name);
