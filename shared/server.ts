import type * as z from 'zod';
import { DEFAULT_ENCODING } from './encoding';
import type { serverSchema } from './server-schema';

export type Server = z.infer<typeof serverSchema>;

export interface ServerWithPassword extends Server {
  password: string;
}

export const SERVER_DEFAULTS: Server = {
  kind: 'icecast',
  tls: false,
  fingerprint: null,
  streamId: 1,
  host: '',
  port: 8000,
  mount: '/live',
  user: 'source',
  encoding: DEFAULT_ENCODING,
  name: '',
  description: '',
  genre: '',
  site: '',
  isPublic: false,
  titleCharset: 'auto',
  chainsTitles: true,
  adaptsBitrate: false,
  listenUrl: '',
};

export function hostAndPort({ host, port }: Pick<Server, 'host' | 'port'>): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Names a server in messages. It holds no credentials. */
export function serverLabel(server: Server): string {
  if (server.kind !== 'shoutcast') return hostAndPort(server) + server.mount;
  return hostAndPort(server) + (server.streamId > 1 ? ` #${server.streamId}` : '');
}

/** The mount as it stands in a URL. */
export function mountPath({ mount }: Pick<Server, 'mount'>): string {
  return mount.split('/').map(encodeURIComponent).join('/');
}

/** Where listeners find the stream. */
export function listenUrlOf(server: Server): string {
  if (server.listenUrl) return server.listenUrl;
  const shoutcastPath = server.streamId > 1 ? `/stream/${server.streamId}/` : '/;';
  const path = server.kind === 'shoutcast' ? shoutcastPath : mountPath(server);
  return `${server.tls ? 'https' : 'http'}://${hostAndPort(server)}${path}`;
}
