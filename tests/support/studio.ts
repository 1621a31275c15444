import assert from 'node:assert/strict';
import { processLine } from '../../main/runtime/process-line';
import { takeHome } from '../../main/storage/home';
import { openStudio } from '../../main/studio/studio';
import { SERVER_DEFAULTS } from '../../shared/server';
import { ROOT, type Scope } from './scope';

const helperProcess = (args) => processLine(`${ROOT}/dist/chores.cjs`, args);

const PLAIN = { seal: async (value) => ({ protection: 'none', value }), open: async () => null, remedy: '' };
/** It seals as a keyring does, so that only the window could open the result. */
export const KEYRING = { ...PLAIN, seal: async () => ({ protection: 'keyring', value: 'c2VhbGVk' }) };

/** The studio in this process, driven by commands as the window drives it. */
export async function openedStudio(
  scope: Scope,
  { home = scope.folder(), vault = PLAIN, desktop = undefined, music = scope.folder() } = {},
) {
  const studio = await openStudio({
    home: await takeHome(home, 'a test'),
    vault,
    musicFolder: music,
    helperProcess,
  });
  scope.defer(() => studio.close());
  const answers = {};
  const caller = { answer: (name, payload) => Object.assign(answers, { [name]: payload }), desktop };
  const attempt = async (name, payload?) => (await studio.carryOut(name, payload, caller)).problem;
  const send = async (name, payload?) => assert.equal(await attempt(name, payload), null);
  return {
    studio,
    home,
    music,
    answers,
    attempt,
    send,
    add: (inputs, playlistId = 1) => send('addInputs', { playlistId, inputs, beforeId: null }),
    addServer: ({ port, password }, more = {}) =>
      send('saveServer', { id: null, server: { ...SERVER_DEFAULTS, host: '127.0.0.1', port, ...more }, password }),
  };
}
