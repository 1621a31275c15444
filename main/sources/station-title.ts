import { setTimeout as sleep } from 'node:timers/promises';
import { systemTime } from '../audio/timebase';
import { IcyReader } from '../codecs/icy-reader';
import { oggTitleReader } from '../codecs/ogg-title-reader';
import { fetchRemote, isOgg } from './http/fetch';

const RETUNE_MS = 3000;

/** Listens to a station for its titles alone, until the signal ends that. Never rejects. */
export async function watchStationTitle(
  url: string,
  onTitle: (title: string) => void,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    try {
      const { headers, opening, body } = await fetchRemote(url, { 'Icy-MetaData': '1' }, { signal, time: systemTime });
      const interval = Number(headers['icy-metaint']);
      const icy = interval > 0 ? new IcyReader(interval, onTitle) : null;
      const ogg = isOgg(opening) ? oggTitleReader(onTitle) : null;
      for await (const chunk of body) {
        const audio = icy?.push(chunk) ?? chunk;
        ogg?.(audio);
      }
    } catch {
      // The title is only a help, and the monitor tells of a station that cannot be heard.
    }
    await sleep(RETUNE_MS, null, { signal }).catch(() => {});
  }
}
