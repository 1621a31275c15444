import { isOgg } from '../../shared/encoding';
import type { Snapshot } from '../../shared/ipc';
import { listenUrlOf } from '../../shared/server';
import { findEntry } from '../station/stores';
import type { Cued, Mode } from './player-store';

/**
 * The address of the stream in this mode, or `null` if there is none just now. Chromium stops at an Ogg chain link, so
 * it is never given one.
 */
export function streamAddress({ state, settings }: Snapshot, mode: Mode): string | null {
  const { previewBase, phase, showNumber, destinations, takeover } = state;
  if (phase === 'off' || mode === 'studio') return null;
  if (mode === 'stream') return `${previewBase}live?chain=0&show=${showNumber}`;
  const liveId = takeover?.serverId ?? destinations.find(({ state }) => state.kind === 'live')?.id;
  const server = settings.servers.find(({ id }) => id === liveId)?.server;
  return server ? `${previewBase}${isOgg(server.encoding.format) ? 'mp3/' : ''}${listenUrlOf(server)}` : null;
}

export function cueAddress(station: Snapshot, cued: Cued | null): string | null {
  const { previewBase, carts } = station.state;
  if (cued?.kind === 'entry') return findEntry(station, cued.id) ? `${previewBase}cue/${cued.id}` : null;
  if (cued?.kind === 'track') return `${previewBase}library/cue/${cued.id}`;
  if (cued?.kind === 'join') return `${previewBase}join/${cued.id}?to=${cued.followers[0]}&take=${cued.take}`;
  if (cued?.kind === 'recording') return `${previewBase}recording/${cued.id}?take=${cued.take}#t=${cued.seconds}`;
  const cart = cued && carts[cued.id];
  // The name and length make a pad's new file a new address.
  return cart?.seconds ? `${previewBase}cart/${cued?.id}?${encodeURIComponent(cart.name)}=${cart.seconds}` : null;
}
