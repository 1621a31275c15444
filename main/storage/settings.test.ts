import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { SERVER_DEFAULTS } from '../../shared/server';
import { test } from '../../tests/support/test';
import { Settings } from './settings';

const server = { ...SERVER_DEFAULTS, host: 'radio.example' };
const keyring = {
  seal: async (password) => ({ protection: 'keyring', value: btoa(password) }),
  open: async ({ value }) => atob(value),
};
const noKeyring = { seal: async (value) => ({ protection: 'none', value }), open: async () => null };

function loader(scope) {
  const file = path.join(scope.folder(), 'settings.json');
  async function load(vault) {
    const settings = await Settings.load(file, { remedy: 'which is locked or missing.', ...vault }, expect.unreachable);
    await settings.unlock();
    return settings;
  }
  return { load, onDisk: () => [file, `${file}.bak`].map((each) => fs.readFileSync(each, 'utf8')).join() };
}

test('a password is sealed on disk, hidden from the window, and survives a locked keyring', async ({ scope }) => {
  const { load, onDisk } = loader(scope);
  const first = await load(keyring);
  await first.saveServer(null, server, 'hunter2');
  await first.flush();
  expect(onDisk() + JSON.stringify(first.view)).not.toContain('hunter2');

  const locked = await load(noKeyring);
  const [{ id, ...view }] = locked.view.servers;
  expect(view).toMatchObject({ hasPassword: false, isLocked: true });
  expect([locked.enabledServers, locked.lockedOut]).toEqual([[], expect.stringMatching(/radio\.example.*keyring/)]);
  await expect(locked.passwordOf(id)).rejects.toThrow('locked or missing');
  await locked.saveServer(id, { ...server, name: 'Renamed' }, undefined);
  await locked.flush();
  expect((await load(keyring)).enabledServers).toMatchObject([{ server: { name: 'Renamed', password: 'hunter2' } }]);
});

test('a password that was saved with no keyring is encrypted once there is one, in the spare copy too', async ({
  scope,
}) => {
  const { load, onDisk } = loader(scope);
  const first = await load(noKeyring);
  await first.saveServer(null, server, 'hunter2');
  await first.flush();
  expect(first.view).toMatchObject({ hasKeyring: false, servers: [{ isEncrypted: false }] });
  const second = await load(keyring);
  await second.flush();
  expect(onDisk()).not.toContain('hunter2');
  expect(second.view.servers).toMatchObject([{ isEncrypted: true }]);
  expect(second.enabledServers).toMatchObject([{ server: { password: 'hunter2' } }]);
});

test('a server stored with only the first fields of its version opens as plain Icecast MP3', async ({ scope }) => {
  const file = path.join(scope.folder(), 'settings.json');
  const station = { name: '', description: '', genre: '', site: '', isPublic: false, titleCharset: 'auto' };
  const bare = {
    host: 'radio.example',
    port: 8000,
    mount: '/live',
    user: 'source',
    encoding: { format: 'mp3', bitrate: 128 },
    ...station,
  };
  const saved = { id: 'a', enabled: true, server: bare, password: await keyring.seal('x') };
  fs.writeFileSync(file, JSON.stringify({ version: 1, servers: [saved], preferences: {} }));
  expect((await Settings.load(file, keyring, expect.unreachable)).view.servers).toMatchObject([
    { server, backupFor: null },
  ]);
});

test('backups cannot form a ring, and outlive their primary as ordinary servers', async ({ scope }) => {
  const settings = await Settings.load(path.join(scope.folder(), 'settings.json'), keyring, expect.unreachable);
  const ids = () => settings.view.servers.map(({ id }) => id);
  await settings.saveServer(null, server, 'x');
  await settings.saveServer(null, server, 'x', ids()[0]);
  await expect(settings.saveServer(ids()[0], server, 'x', ids()[1])).rejects.toThrow('not a backup itself');
  settings.removeServer(ids()[0]);
  expect(settings.enabledServers).toMatchObject([{ backupFor: null }]);
  await settings.flush();
});
