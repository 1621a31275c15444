import { displayTitle, type NewEntry } from '../../shared/entry';
import { isWebUrl } from '../../shared/location';
import { sleep } from '../audio/timebase';
import { readingsOf } from '../codecs/text/readings';
import { splitArtistAndTitle } from '../codecs/text/tag-text';
import type { Listed } from '../playlist/formats/format';
import { formatOf } from '../playlist/formats/registry';
import { openHls } from './hls/hls';
import { isHlsPlaylist } from './hls/hls-playlist';
import { Cookies } from './http/cookies';
import { RemoteFailure } from './http/failure';
import { type Fetched, fetchRemote, readSmall } from './http/fetch';
import { parseUrl } from './http/target';
import type { OpenedAudio, OpenRequest } from './opened';
import { hasStationHeaders, openRadio } from './radio';
import { isMp4, openRemoteFile } from './remote-file';
import { findAudioOnPage } from './web-page';

/** Pages and playlists that lead to one another. */
const MAX_HOPS = 3;
const MAX_MIRRORS = 8;
const MAX_TRACKS = 5000;

/** By its content first: servers call audio anything, text/html included. */
function kindOf(fetched: Fetched): 'page' | 'playlist' | 'radio' | 'file' {
  const { headers, opening } = fetched;
  const type = headers['content-type'] ?? '';
  const text = opening.toString('utf8', 0, 512).trimStart();
  if (!opening.subarray(0, 512).some((byte) => byte < 9)) {
    if (/^(#EXTM3U|\[playlist\]|https?:\/\/)|<(playlist|asx)/i.test(text) || /mpegurl|scpls/i.test(type))
      return 'playlist';
    if (/html/i.test(type) || /^<(!doctype )?html/i.test(text)) return 'page';
  }
  const hasRanges = headers['accept-ranges'] === 'bytes';
  if (hasStationHeaders(fetched)) return hasRanges && headers['content-length'] ? 'file' : 'radio';
  return hasRanges || headers['content-length'] || isMp4(fetched) ? 'file' : 'radio';
}

function followerOf({ reference, isDoubtful, alternatives: _, ...tags }: Listed, base: string): NewEntry | [] {
  const location = !isDoubtful && URL.canParse(reference, base) ? new URL(reference, base).href : '';
  return isWebUrl(location) ? { ...tags, location, inspected: true } : [];
}

/** The first entry that answers plays. If that is live, the rest are its mirrors; if not, they are the next tracks. */
async function openPlaylist(playlist: Fetched, request: OpenRequest, hops: number): Promise<OpenedAudio> {
  const [reading] = readingsOf(await readSmall(playlist), '');
  const text = reading?.() ?? '';
  if (isHlsPlaylist(text)) return openHls(text, playlist.url, request);
  const items: Listed[] = [];
  for (const item of formatOf(text, '').parse(text)) if (items.push(item) === MAX_TRACKS) break;
  let failure: unknown = new RemoteFailure(415, 'It is a playlist that names no audio.');
  for (const [index, { reference, title, artist }] of items.slice(0, MAX_MIRRORS).entries()) {
    try {
      const { href } = parseUrl(reference, playlist.url);
      const audio = await openRemote(href, request, hops + 1);
      if (audio.isLive()) return audio;
      const rest = items.slice(index + 1).flatMap((item) => followerOf(item, playlist.url));
      const listed = title
        ? { title, artist: artist ?? null }
        : splitArtistAndTitle(displayTitle({ title: null, location: href }));
      return { ...audio, listed: audio.listed ?? listed, followers: [...(audio.followers ?? []), ...rest] };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

async function openPage(page: string, request: OpenRequest, hops: number): Promise<OpenedAudio> {
  const { url, headers, cookies, waitMs, tags } = await findAudioOnPage(page, request.signal);
  await request.cookies?.take(cookies, url);
  if (waitMs > 0) await sleep(request.time, waitMs);
  const audio = await openRemote(url, { ...request, headers }, hops + 1);
  return { ...audio, tags: { ...tags, durationSeconds: tags.durationSeconds ?? audio.tags.durationSeconds } };
}

/** Opens a file, a station, an HLS stream, a station's playlist or a web page. Throws a RemoteFailure. */
export async function openRemote(url: string, asked: OpenRequest, hops = 0): Promise<OpenedAudio> {
  const request = { cookies: new Cookies(), ...asked };
  if (hops > MAX_HOPS) throw new RemoteFailure(502, `It leads through more than ${MAX_HOPS} playlists or pages.`);
  const fetched = await fetchRemote(url, { 'Icy-MetaData': '1' }, request);
  if (fetched.opening.length === 0) throw new RemoteFailure(415, 'The server sent nothing.');
  switch (kindOf(fetched)) {
    case 'file':
      return openRemoteFile(fetched, request);
    case 'radio':
      return openRadio(fetched, request);
    case 'playlist':
      return openPlaylist(fetched, request, hops);
    case 'page':
      fetched.close();
      return openPage(fetched.url, request, hops);
  }
}
