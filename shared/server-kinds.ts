/** All but SHOUTcast speak Icecast's protocol. */
export const SERVER_KINDS = ['icecast', 'azuracast', 'libretime', 'shoutcast'] as const;
export type ServerKind = (typeof SERVER_KINDS)[number];
