/** What a token allows. Each role can do all that those before it can. */
export const ROLES = ['view', 'control', 'owner'] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_NAMES: Record<Role, string> = {
  view: 'Watch only',
  control: 'Run the show',
  owner: 'Run the show and change servers',
};

/** The least role that may send a command from afar; a `local` one is not offered there. */
export type Reach = Role | 'local';

export const mayUse = (role: Role, reach: Reach): boolean =>
  reach !== 'local' && ROLES.indexOf(role) >= ROLES.indexOf(reach);

export const DEFAULT_REMOTE_PORT = 8790;

/** Where and how the API listens. */
export interface Listening {
  host: string;
  port: number;
  /** Names that it may be called by, besides its addresses and this computer's own. */
  names: string[];
  tls: { certificate: string; key: string } | null;
}

export interface RemoteChoices extends Omit<Listening, 'host'> {
  isOn: boolean;
  isOnNetwork: boolean;
}

/** Remote control as a front sees it: no token, and of a webhook only its host. */
export interface RemoteView extends RemoteChoices {
  tokens: { id: string; name: string; role: Role }[];
  webhooks: { id: string; host: string }[];
  /** Where it answers just now. */
  addresses: string[];
  problem: string | null;
}
