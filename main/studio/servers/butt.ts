import os from 'node:os';
import { bareHost, encodingLike, type FoundServer } from './found-server';

type Section = Partial<Record<string, string>>;

const [SHOUTCAST, ICECAST, RADIO_CO] = ['0', '1', '2'];

export const buttFiles = (): string[] => [
  `${os.homedir()}/.buttrc`,
  `${process.env.APPDATA ?? `${os.homedir()}/AppData/Roaming`}/buttrc`,
];

/** It looks like an INI file, but has no comments or quotes: a password may hold anything. */
function sectionsOf(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = {};
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) {
      // A server and a stream's description may have the same name.
      section = sections.get(line.slice(1, -1)) ?? Object.create(null);
      sections.set(line.slice(1, -1), section);
    } else if (equals > 0) {
      const value = line.slice(equals + 1).trim();
      section[line.slice(0, equals).trim()] = value === '(none)' ? '' : value;
    }
  }
  return sections;
}

/** `null` if it is no configuration of BUTT's. */
export function serversOfButt(text: string): FoundServer[] | null {
  const sections = sectionsOf(text);
  const { main, audio = {} } = Object.fromEntries(sections) as Record<string, Section | undefined>;
  if (main?.srv_ent === undefined) return null;
  const about = sections.get(main.icy ?? '') ?? {};
  return main.srv_ent
    .split(';')
    .filter(Boolean)
    .map((label) => {
      const {
        type = SHOUTCAST,
        address,
        port,
        password = '',
        mount,
        usr,
        tls,
        cert_hash: hash,
      } = sections.get(label) ?? {};
      return {
        label,
        password,
        isChosen: label === main.server,
        problem: [SHOUTCAST, ICECAST, RADIO_CO].includes(type) ? undefined : 'It is neither Icecast nor SHOUTcast.',
        server: {
          ...(type === ICECAST ? { mount: mount || '/', user: usr ?? '' } : { kind: 'shoutcast' }),
          ...{
            host: bareHost(address),
            port: Number(port),
            tls: tls === '1',
            fingerprint: (tls === '1' && hash) || null,
          },
          encoding: encodingLike(audio.codec, audio.bitrate, audio.channel, audio.samplerate),
          ...{ name: main.icy ?? '', description: about.description ?? '', genre: about.genre ?? '' },
          ...{ site: about.url ?? '', isPublic: about.pub === '1' },
        },
      };
    });
}
