import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { RemoteFailure } from './http/failure';

/** Containers that name no other file or address. */
const SELF_CONTAINED =
  'aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dts,eac3,flac,flv,loas,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,ogg,tta,w64,wav,wv';

export interface FeedRequest {
  /** What follows the feed's address. */
  path: string;
  range: string | undefined;
  response: http.ServerResponse;
}

export interface Feed {
  address: string;
  /** The input options that confine ffmpeg to this feed. */
  options: string[];
  /** Why the latest answer broke off, which ffmpeg would take for the end of the audio. */
  failure: RemoteFailure | null;
}

/**
 * A private loopback server through which one ffmpeg reads one remote input. Unlike a pipe it can be sought in.
 * ffmpeg gets no file protocol, and has the feed for its proxy too, so whatever the content names comes here.
 */
export async function openFeed(answer: (request: FeedRequest) => Promise<void>, signal: AbortSignal): Promise<Feed> {
  const prefix = `/${randomBytes(16).toString('hex')}/`;
  const server = http.createServer(({ url = '', headers }, response) => {
    const path = url.replace(/^http:\/\/[^/]*/, '');
    if (!path.startsWith(prefix)) return void response.writeHead(404).end();
    feed.failure = null;
    answer({ path: path.slice(prefix.length), range: headers.range, response }).catch((error: unknown) => {
      if (error instanceof RemoteFailure) feed.failure = error;
      response.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = (): void => {
    server.close().closeAllConnections();
  };
  if (signal.aborted) close();
  signal.throwIfAborted();
  signal.addEventListener('abort', close);

  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const options = ['-protocol_whitelist', 'http,tcp', '-format_whitelist', SELF_CONTAINED, '-http_proxy', origin];
  const feed: Feed = { address: origin + prefix, options, failure: null };
  return feed;
}
