import { DEFAULT_ENCODING, type Encoding, type Format, nearestEncoding } from '../../../shared/encoding';
import type { Server } from '../../../shared/server';

/** A server in another program's settings, not yet checked. */
export interface FoundServer {
  /** What that program calls it. */
  label: string;
  server: Partial<Server>;
  password: string;
  /** It is the one that the program would connect to. */
  isChosen: boolean;
  /** Why it cannot be used. */
  problem?: string;
}

const FORMATS: [RegExp, Format][] = [
  [/opus/i, 'opus'],
  [/flac/i, 'flac'],
  [/ogg|vorbis/i, 'vorbis'],
  [/aac/i, 'aac'],
];

/** The nearest that Skywave can make. */
export function encodingLike(codec = '', bitrate = '', channels = '', sampleRate = ''): Encoding {
  return nearestEncoding({
    format: FORMATS.find(([name]) => name.test(codec))?.[1] ?? 'mp3',
    bitrate: Number(bitrate) || DEFAULT_ENCODING.bitrate,
    sampleRate: Number(sampleRate),
    channels: channels.trim() === '1' ? 1 : 2,
    vbr: false,
  });
}

/** Both programs let a host be typed as an address. */
export const bareHost = (host = ''): string => host.trim().replace(/^\w+:\/\/|\/.*$/g, '');
