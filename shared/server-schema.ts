import * as z from 'zod';
import { isOgg } from './encoding';
import { encodingSchema } from './encoding-schema';
import { SERVER_KINDS } from './server-kinds';

const PORT_MESSAGE = 'The port is a number from 1 to 65535.';

// The limits keep a request within the 4 KB that Icecast reads; past that it hangs up without a word.
const line = (label: string, limit: number) =>
  z
    .string()
    .max(limit, `${label} can have at most ${limit} characters.`)
    .regex(/^\P{Cc}*$/u, `${label} must be one line of text.`);

export const passwordSchema = line('The password', 200);

const STREAM_ID_MESSAGE = 'The stream id is a whole number from 1 up.';

/** Everything about a server but its password, which never goes to the window. */
export const serverSchema = z
  .object({
    kind: z.enum(SERVER_KINDS).default('icecast'),
    tls: z.boolean().default(false),
    /** The SHA-256 of a certificate that the DJ trusts although the system does not. */
    fingerprint: z
      .string()
      .transform((text) =>
        text
          .replace(/:/g, '')
          .toUpperCase()
          .replace(/(..)(?=.)/g, '$1:'),
      )
      .pipe(z.string().regex(/^([\dA-F]{2}:){31}[\dA-F]{2}$/, 'A fingerprint is 64 hexadecimal digits, of SHA-256.'))
      .nullable()
      .default(null),
    /** Which of a SHOUTcast 2 server's streams. */
    streamId: z.int(STREAM_ID_MESSAGE).min(1, STREAM_ID_MESSAGE).default(1),
    host: line('The host', 253)
      .trim()
      .min(1, 'Enter the server’s host name, such as radio.example.com.')
      .regex(/^([^\s/@?#:[\]]*|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, 'The host is only a name or an IP address.'),
    port: z.int(PORT_MESSAGE).min(1, PORT_MESSAGE).max(65535, PORT_MESSAGE),
    mount: line('The mount', 100)
      .trim()
      .min(1, 'Enter the mount, such as /live.')
      .refine((mount) => !mount.split('/').includes('..'), 'A mount cannot contain “..”.')
      .transform((mount) => (mount.startsWith('/') ? mount : `/${mount}`)),
    user: line('The user', 60)
      .trim()
      .regex(/^[^:]*$/, 'A user name cannot contain a colon.')
      .transform((user) => user || 'source'),
    encoding: encodingSchema,
    name: line('The station name', 100),
    description: line('The description', 250),
    genre: line('The genre', 60),
    site: line('The site', 200),
    isPublic: z.boolean(),
    titleCharset: z.enum(['auto', 'latin1', 'utf8']),
    /** An Ogg stream starts a new chain link for each title. Some players stop at one. */
    chainsTitles: z.boolean().default(true),
    /** An MP3 steps down to what the link carries, and back up. */
    adaptsBitrate: z.boolean().default(false),
    /** Where listeners tune in, if that is not the mount itself. */
    listenUrl: line('The listen address', 500)
      .trim()
      .regex(
        /^(https?:\/\/[^\s/@]+(\/\S*)?)?$/i,
        'The listen address starts with http:// or https://, and has no password.',
      )
      .default(''),
  })
  .refine(({ kind, encoding }) => kind !== 'shoutcast' || !isOgg(encoding.format), {
    message: 'A SHOUTcast server takes MP3 or AAC.',
    path: ['encoding'],
  })
  .refine(({ kind, port }) => kind !== 'shoutcast' || port < 65535, {
    message: 'SHOUTcast also uses the next port up, so 65534 is the highest.',
    path: ['port'],
  });
