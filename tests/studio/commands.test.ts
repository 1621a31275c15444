import fs from 'node:fs';
import { expect } from 'vitest';
import { COMMANDS } from '../../main/studio/commands/table';
import { decodeAudio, tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { readOrNothing } from '../support/scope';
import { startIcecast } from '../support/servers';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

test('every command has a line about it, and refuses what its schema does not allow', async ({ scope }) => {
  const { attempt } = await openedStudio(scope);
  for (const [name, { about }] of Object.entries(COMMANDS)) {
    expect(about, name).toMatch(/^[A-Z].{8,120}\.$/);
    expect(await attempt(name, 'nonsense'), name).toMatch(/expected/);
  }
  expect(await attempt('constructor')).toBe('There is no such command.');
  expect(await attempt('pickCart', { pad: 0 })).toBe('That needs the Skywave window.');
});

test('a front is handed nothing with which to change the station', async ({ scope }) => {
  const { station } = (await openedStudio(scope)).studio;
  expect(Object.keys(station).sort()).toEqual(['elapsedSeconds', 'off', 'on', 'positionSeconds', 'state']);
  expect(station.on('state', () => {})).toBeUndefined();
});

test('a show is recorded under its titles, which a file follows; the next can be direct', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const desktop = { open: async () => [`${folder}/shows`], save: async () => `${folder}/now.txt` };
  const { send, add, addServer, studio } = await openedStudio(scope, { desktop });
  await add([await tone(`${folder}/a.mp3`, { hertz: 400, seconds: 90, tags: { artist: 'Ada', title: 'Blue' } })]);
  await addServer(server);
  for (const name of ['pickRecordingFolder', 'pickNowPlayingFile']) await send(name);
  await send('setPreferences', { records: true });
  await send('goLive');
  const listener = await tuneIn(scope, server.url());
  await expect.poll(listener.titles).toEqual(['Ada - Blue']);
  await send('setTitleOverride', { title: 'Phone-in' });
  await expect.poll(listener.titles).toEqual(['Ada - Blue', 'Phone-in']);
  await expect.poll(() => readOrNothing(`${folder}/now.txt`)).toBe('Phone-in');
  await send('cutShow');
  await send('setPreferences', { records: false, isDirect: true });
  await send('goLive');
  const direct = await tuneIn(scope, server.url());
  await direct.hear(1);
  expect([studio.station.state.isDirect, tonesHeard(await direct.audio(), [400, 800])]).toEqual([true, [400]]);
  await studio.close();
  const [sheet, audio] = fs.readdirSync(`${folder}/shows`).sort();
  expect(readOrNothing(`${folder}/shows/${sheet}`)).toContain('TITLE "Phone-in"');
  expect(tonesHeard(await decodeAudio(`${folder}/shows/${audio}`), [400, 800]).filter(Boolean)).toEqual([400]);
});
