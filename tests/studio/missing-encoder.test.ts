import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { DEFAULT_ENCODING } from '../../shared/encoding';
import { startIcecast } from '../support/servers';
import { openedStudio } from '../support/studio';
import { test } from '../support/test';

// A file of its own, since the choice of ffmpeg is made once.
test('a format that ffmpeg cannot make is refused by name, before the show and during it', async ({ scope }) => {
  const [server, folder] = [await startIcecast(scope), scope.folder()];
  const script = '#!/bin/sh\n[ "$1" = -encoders ] || exec ffmpeg "$@"\nffmpeg -encoders | grep -v libvorbis';
  fs.writeFileSync(`${folder}/ffmpeg`, script, { mode: 0o755 });
  vi.stubEnv('FFMPEG_PATH', `${folder}/ffmpeg`);
  scope.defer(() => vi.unstubAllEnvs());
  const { studio, send, attempt, addServer } = await openedStudio(scope);
  await addServer(server, { mount: '/mp3' });
  await addServer(server, { mount: '/vorbis', encoding: { ...DEFAULT_ENCODING, format: 'vorbis' } });
  const tickVorbis = (enabled) => send('enableServer', { id: studio.settings.servers[1].id, enabled });
  expect(await attempt('goLive')).toContain('lacks the libvorbis encoder');
  expect(studio.station.state.phase).toBe('off');
  await tickVorbis(false);
  await send('goLive');
  await expect.poll(() => studio.station.state.phase).toBe('live');
  await tickVorbis(true);
  const said = () => studio.notices.map(({ text }) => text).join('\n');
  await expect.poll(said).toMatch(/lacks the libvorbis encoder.*The show carries on/);
  await expect.poll(server.status).toMatchObject({ listenurl: expect.stringContaining('/mp3') });
});
