import { messageOf } from '../../shared/errors';
import type { Studio } from '../studio/studio';
import type { Api } from './server';

/** Keeps the API listening as the stored choices say. Until it is switched on, none of it is loaded. */
export function followRemote(studio: Studio, pageFolder: string): void {
  let api: Api | null = null;
  let [chosen, turn] = ['', Promise.resolve()];
  function follow(): void {
    const { isOn, isOnNetwork, port, names, tls } = studio.remote.view;
    const listening = { host: isOnNetwork ? '0.0.0.0' : '127.0.0.1', port, names, tls };
    const wanted = isOn ? JSON.stringify(listening) : '';
    if (wanted === chosen) return;
    chosen = wanted;
    turn = turn.then(async () => {
      await api?.close();
      api = null;
      if (!isOn) return studio.remote.report({ addresses: [], problem: null });
      try {
        api = await (await import('./server')).serveApi(studio, listening, pageFolder);
      } catch (error) {
        studio.remote.report({ addresses: [], problem: messageOf(error) });
        studio.tell('error', `Remote control is not working. ${messageOf(error)}`);
      }
    });
  }
  studio.on('remote', follow);
  follow();
}
