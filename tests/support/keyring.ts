import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { kill, type Scope, until } from './scope';

/** It names no services, so the bus never starts a program that the test could not end. */
const busConfig = (socket) => `<busconfig><type>session</type><listen>unix:path=${socket}</listen>
  <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`;

/** A session bus of the test's own, with an unlocked gnome-keyring on it. */
export async function startKeyring(scope: Scope) {
  const folder = scope.folder();
  fs.writeFileSync(`${folder}/bus.conf`, busConfig(`${folder}/bus`));
  const bus = scope.spawn('dbus-daemon', ['--nofork', '--print-address', `--config-file=${folder}/bus.conf`]);
  // Chromium picks its kind of keyring by the name of the desktop.
  const env = { DBUS_SESSION_BUS_ADDRESS: (await until(() => bus.stdout)).trim(), XDG_CURRENT_DESKTOP: 'GNOME' };
  const options = { env: { ...env, PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder } };
  const ask = (...words) =>
    promisify(execFile)(
      'dbus-send',
      ['--session', '--print-reply', '--dest=org.freedesktop.secrets', ...words],
      options,
    )
      .then(({ stdout }) => stdout)
      .catch(() => '');
  const defaultCollection = () =>
    ask('/org/freedesktop/secrets', 'org.freedesktop.Secret.Service.ReadAlias', 'string:default');

  const keyring = {
    env,
    daemon: null,
    /** With no one there to answer its prompt, a locked one stays locked. */
    async start({ isLocked = false } = {}) {
      const flags = ['--foreground', '--components=secrets', ...(isLocked ? [] : ['--unlock'])];
      keyring.daemon = scope.spawn('gnome-keyring-daemon', flags, options).child;
      keyring.daemon.stdin.end('for the tests');
      await until(async () => (await defaultCollection()).includes('/collection/'));
    },
    stop: () => kill(keyring.daemon),
  };
  await keyring.start();
  return keyring;
}
