import { type Encoding, FORMATS, isOgg, nearestEncoding } from '../../shared/encoding';
import type { Server } from '../../shared/server';
import { parseServerAddress } from '../../shared/server-address';
import type { ServerKind } from '../../shared/server-kinds';
import { PRESETS } from './presets';

/** A server as it stands in the form. `password` is `undefined` while the stored one is untouched. */
export type Draft = Omit<Server, 'port' | 'streamId'> & {
  port: string;
  streamId: string;
  password?: string;
  backupFor: string | null;
};

export function draftOf(server: Server, backupFor: string | null): Draft {
  return { ...server, port: String(server.port), streamId: String(server.streamId), backupFor };
}

export const formatsFor = (kind: ServerKind): Encoding['format'][] =>
  FORMATS.filter((format) => kind !== 'shoutcast' || !isOgg(format));

export function withEncoding(draft: Draft, change: Partial<Encoding>): Draft {
  const wish = { ...draft.encoding, ...change };
  const format = formatsFor(draft.kind).includes(wish.format) ? wish.format : 'mp3';
  return { ...draft, encoding: nearestEncoding({ ...wish, format }) };
}

/** Fills in the kind's port and mount, unless the DJ has entered others. */
export function withKind(draft: Draft, kind: ServerKind): Draft {
  const [before, preset] = [PRESETS[draft.kind], PRESETS[kind]];
  const port = draft.port === before.port ? preset.port : draft.port;
  return withEncoding({ ...draft, kind, port, mount: draft.mount === before.mount ? preset.mount : draft.mount }, {});
}

/** Without a scheme, it says nothing of the kind or of TLS, nor of the port if it has none. */
function withBareAddress(draft: Draft, text: string): Draft {
  const {
    host,
    port,
    mount = draft.mount,
    user = draft.user,
    password = draft.password,
  } = parseServerAddress(`icecast://${text.trim()}`);
  return { ...draft, host, mount, user, password, port: /:\d+(\/|$)/.test(text.trim()) ? String(port) : draft.port };
}

/** Throws a UserError if the text is not a server address. */
export function withAddress(draft: Draft, text: string): Draft {
  if (!text.includes('://')) return withBareAddress(draft, text);
  const { port, streamId = 1, format, bitrate, sampleRate, channels, vbr, ...address } = parseServerAddress(text);
  const kind = address.kind ?? (draft.kind === 'shoutcast' && !/^\s*http/i.test(text) ? 'icecast' : draft.kind);
  const { encoding } = draft;
  return withEncoding(
    { ...withKind(draft, kind), ...address, port: String(port), streamId: String(streamId) },
    {
      format: FORMATS.find((each) => each === format) ?? encoding.format,
      bitrate: bitrate || encoding.bitrate,
      sampleRate: sampleRate ?? encoding.sampleRate,
      channels: channels === 1 || channels === 2 ? channels : encoding.channels,
      vbr: vbr ?? encoding.vbr,
    },
  );
}
