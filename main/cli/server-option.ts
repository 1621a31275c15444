import * as z from 'zod';
import { DEFAULT_ENCODING, type Encoding, FORMATS, nearestEncoding } from '../../shared/encoding';
import { encodingSchema } from '../../shared/encoding-schema';
import { messageOf } from '../../shared/errors';
import { SERVER_DEFAULTS, type ServerWithPassword } from '../../shared/server';
import { parseServerAddress, type ServerAddress } from '../../shared/server-address';
import { passwordSchema, serverSchema } from '../../shared/server-schema';
import { UsageError } from './terminal';

export type EncodingWish = Pick<ServerAddress, 'format' | 'bitrate' | 'sampleRate' | 'channels' | 'vbr'>;

export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new UsageError(result.error.issues[0]?.message);
  return result.data;
}

const withoutGaps = <T extends object>(wish: T): Partial<T> =>
  Object.fromEntries(Object.entries(wish).filter(([, value]) => value !== undefined)) as Partial<T>;

/**
 * A destination's own wishes must be possible. So must the general ones, for the general format; a destination with
 * another format takes the nearest that it can.
 */
export function encodingOf(general: EncodingWish, own: EncodingWish = {}): Encoding {
  const { bitrate, ...wish } = withoutGaps({ ...general, ...withoutGaps(own) });
  const format = checked(z.enum(FORMATS, `The format is one of ${FORMATS.join(', ')}.`), wish.format ?? 'mp3');
  const nearest = nearestEncoding({ ...DEFAULT_ENCODING, ...wish, ...(bitrate && { bitrate }), format } as Encoding);
  const binding = withoutGaps(format === (general.format ?? 'mp3') ? { ...wish, bitrate } : own);
  return checked(encodingSchema, { ...nearest, ...binding, ...(format === 'flac' && { bitrate: 0 }) });
}

function addressOf(url: string): ServerAddress {
  try {
    return parseServerAddress(url);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** Throws a UsageError that names what is wrong. */
export function serverOf(url: string, general: EncodingWish = {}): ServerWithPassword {
  const { format, bitrate, sampleRate, channels, vbr, password, ...address } = addressOf(url);
  const encoding = encodingOf(general, { format, bitrate, sampleRate, channels, vbr });
  const mount = address.kind === 'shoutcast' ? '/' : '';
  const server = checked(serverSchema, { ...SERVER_DEFAULTS, mount, ...address, encoding });
  const secret = password || process.env.SKYWAVE_PASSWORD;
  if (!secret) throw new UsageError('The server needs a password. Put it in the address, or set SKYWAVE_PASSWORD.');
  return { ...server, password: checked(passwordSchema, secret) };
}
