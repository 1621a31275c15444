import type { ServerKind } from '../../shared/server-kinds';

interface Preset {
  name: string;
  port: string;
  mount: string;
  hint: string;
}

export const PRESETS: Record<ServerKind, Preset> = {
  icecast: {
    name: 'Icecast',
    port: '8000',
    mount: '/live',
    hint: 'Use the source password, not the admin one. The mount is yours to choose.',
  },
  azuracast: {
    name: 'AzuraCast',
    port: '8005',
    mount: '/',
    hint: 'The port is on the station’s Streamers/DJs page. The user is your DJ name.',
  },
  libretime: {
    name: 'LibreTime',
    port: '8002',
    mount: '/show',
    hint: 'For a scheduled show, use your own login. The master source is port 8001, mount /main.',
  },
  shoutcast: {
    name: 'SHOUTcast',
    port: '8000',
    mount: '/',
    hint: 'Give the port that listeners use; Skywave sends to the next one up.',
  },
};
