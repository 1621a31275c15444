import type { Manifest } from 'm3u8-parser';
import { RemoteFailure } from '../http/failure';
import { type Errand, fetchRemote, readSmall } from '../http/fetch';
import { parseUrl } from '../http/target';

/** Above this, a variant's extra bits are all picture. */
const MAX_USEFUL_BANDWIDTH = 3_000_000;
const MAX_VARIANTS_TRIED = 4;

export interface HlsPlaylist extends Manifest {
  /** Missing for one that was saved to disk. */
  url: string | undefined;
}

export const isHlsPlaylist = (text: string): boolean =>
  /^[ \t]*#EXT-X-(TARGETDURATION|STREAM-INF|MEDIA-SEQUENCE)/m.test(text);

export async function parseHls(text: string, url?: string): Promise<HlsPlaylist> {
  const parser = new (await import('m3u8-parser')).Parser();
  parser.push(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  parser.end();
  return { ...parser.manifest, url };
}

export async function fetchHls(address: string, errand: Errand): Promise<HlsPlaylist> {
  const fetched = await fetchRemote(address, {}, errand);
  const text = (await readSmall(fetched)).toString();
  if (!isHlsPlaylist(text)) throw new RemoteFailure(502, 'The server sent something other than its HLS playlist.');
  return parseHls(text, fetched.url);
}

/** The best sound first, and that without a picture before any with one. */
function variantsOf({ playlists = [], mediaGroups }: HlsPlaylist): string[] {
  const variants = playlists.map(({ uri, attributes }) => {
    const { BANDWIDTH = 0, CODECS = '', RESOLUTION, AUDIO } = attributes;
    const renditions = Object.values(mediaGroups?.AUDIO?.[String(AUDIO)] ?? {});
    const ownSound = (renditions.find((each) => each.default) ?? renditions[0])?.uri;
    const hasPicture = !ownSound && (Boolean(RESOLUTION) || /avc|hvc|hev|av01|vp0?9/.test(String(CODECS)));
    const bandwidth = Number(BANDWIDTH);
    const worth = hasPicture && bandwidth > MAX_USEFUL_BANDWIDTH ? -bandwidth : bandwidth;
    return { address: ownSound ?? uri, hasPicture, worth };
  });
  variants.sort((a, b) => Number(a.hasPicture) - Number(b.hasPicture) || b.worth - a.worth);
  return [...new Set(variants.map(({ address }) => address))];
}

/** The playlist itself if it lists segments, or else that of its best variant that answers. */
export async function segmentsPlaylist(playlist: HlsPlaylist, errand: Errand): Promise<HlsPlaylist> {
  if (!playlist.playlists?.length) return playlist;
  let failure: unknown;
  for (const address of variantsOf(playlist).slice(0, MAX_VARIANTS_TRIED)) {
    try {
      return await fetchHls(parseUrl(address, playlist.url).href, errand);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}
