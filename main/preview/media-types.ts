/** By ffmpeg's name for the container: its media type, and the codecs that Chromium plays from it. */
const CONTAINERS = new Map<string, [type: string, ...codecs: string[]]>([
  ['mp3', ['audio/mpeg', 'mp3']],
  ['aac', ['audio/aac', 'aac']],
  ['flac', ['audio/flac', 'flac']],
  ['ogg', ['audio/ogg', 'vorbis', 'opus', 'flac']],
  ['mov', ['audio/mp4', 'aac', 'mp3']],
  ['matroska', ['audio/webm', 'vorbis', 'opus']],
  ['wav', ['audio/wav', 'pcm_u8', 'pcm_s16le', 'pcm_s24le', 'pcm_f32le']],
  ['aiff', ['audio/aiff']],
  ['asf', ['audio/x-ms-wma']],
  ['wv', ['audio/x-wavpack']],
  ['ape', ['audio/x-ape']],
  ['au', ['audio/basic']],
  ['caf', ['audio/x-caf']],
  ['ac3', ['audio/ac3']],
  ['amr', ['audio/amr']],
]);

export interface MediaType {
  type: string;
  playsInChromium: boolean;
}

export function mediaTypeOf(container: string, codec: string): MediaType {
  const [type = 'application/octet-stream', ...codecs] = CONTAINERS.get(container) ?? [];
  const playsInChromium = codecs.includes(codec);
  return { type: container === 'matroska' && !playsInChromium ? 'audio/x-matroska' : type, playsInChromium };
}

/** Of the files that the window and the phone page are made of. */
export const PAGE_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.woff2', 'font/woff2'],
  ['.png', 'image/png'],
]);
