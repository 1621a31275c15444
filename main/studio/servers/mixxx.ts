import { mixxxFolders, within } from '../../library/importers/usual-places';
import { readXml, rootOf } from '../../playlist/formats/xml';
import { bareHost, encodingLike, type FoundServer } from './found-server';

export const mixxxFiles = (): string[] => within(mixxxFolders(), 'broadcast_profiles/*.bcp.xml');

/** `null` if it is no broadcast profile. One that was never filled in gives none. */
export function serversOfMixxx(text: string, label: string): FoundServer[] | null {
  if (rootOf(text) !== 'broadcastprofile') return null;
  const fields = new Map(
    readXml<[string, string]>(text, (found) => ({ closed: (each) => found.push([each.name, each.text]) })),
  );
  const field = (name: string): string => fields.get(name)?.trim() ?? '';
  if (!field('host')) return [];
  const server: FoundServer['server'] = {
    ...(/shout/i.test(field('servertype'))
      ? { kind: 'shoutcast' }
      : { mount: field('mountpoint') || '/', user: field('login') }),
    host: bareHost(field('host')),
    port: Number(field('port')) > 0 ? Number(field('port')) : 8000,
    encoding: encodingLike(field('format'), field('bitrate'), field('channels')),
    ...{ name: field('streamname'), description: field('streamdesc'), genre: field('streamgenre') },
    ...{ site: field('streamwebsite'), isPublic: field('streampublic') === '1' },
  };
  return [{ label, server, password: fields.get('password') ?? '', isChosen: field('enabled') === '1' }];
}
