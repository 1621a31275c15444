import fs from 'node:fs';
import { expect } from '@playwright/test';
import { SERVER_DEFAULTS } from '../../shared/server';
import { test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { report } from '../support/figures';
import { tuneIn } from '../support/listener';
import { client, TOKEN } from '../support/remote';
import { childrenOf, freePort, until } from '../support/scope';
import { accepts } from '../support/servers';
import { ask } from '../support/web';
import { buildah } from './buildah';

const PASSWORD = 'rock&<roll';

test('the two images of the compose file make a station', async ({ scope }) => {
  const build = buildah(scope);
  const [skywave, icecast] = [build('skywave', 'Dockerfile'), build('icecast', 'build/container/icecast.Dockerfile')];
  report('The image', skywave.megabytes, 'MB');
  const [port, icecastPort] = [await freePort(), await freePort()];
  const volumes = { '/data': scope.folder(), '/music': scope.folder() };
  expect(Object.keys(skywave.config.Volumes)).toEqual(Object.keys(volumes));
  for (const [index, ending] of ['mp3', 'flac', 'm4a', 'opus'].entries())
    await tone(`${volumes['/music']}/${index}.${ending}`, { hertz: 400 * (index + 1), seconds: 5 });
  for (const folder of Object.values(volumes)) fs.chownSync(folder, 1000, 1000);
  icecast.start([], { env: { ICECAST_PASSWORD: PASSWORD, ICECAST_PORT: icecastPort, ICECAST_ADDRESS: '127.0.0.1' } });
  await until(() => accepts(icecastPort));

  const health = () =>
    skywave.exec(skywave.config.Healthcheck.Test.slice(1), { env: { SKYWAVE_HEALTH_PORT: port } }).exited;
  const start = () =>
    skywave.start(skywave.config.Cmd.with(-1, `127.0.0.1:${port}`), { env: { SKYWAVE_TOKEN: TOKEN }, volumes });
  const api = client(`http://127.0.0.1:${port}/`);
  expect(await health()).toBe(1);

  await test.step('it is set up from afar, and is heard', async () => {
    const run = start();
    await until(() => accepts(port));
    expect(await health()).toBe(0);
    expect(fs.statSync(`/proc/${childrenOf(run.init())[0].pid}`).uid).toBe(1000);
    const server = { ...SERVER_DEFAULTS, host: '127.0.0.1', port: icecastPort };
    await api.must('saveServer', { id: null, server, password: PASSWORD });
    await api.must('addMusicFolders', { folders: ['.'] });
    await api.must('addInputs', { playlistId: 1, inputs: ['.'] });
    await api.must('setOrder', { loop: true });
    await api.must('goLive');
    const listener = await tuneIn(scope, `http://127.0.0.1:${icecastPort}/live`);
    await expect.poll(listener.titles).toContain('3');
    await listener.hear(3);
    expect(await (await fetch(api.address)).text()).toContain('<title>');
    process.kill(run.init(), 'SIGTERM');
    expect(await run.exited).toBe(0);
    const tones = [400, 800, 1200, 1600];
    expect(tonesHeard(await listener.audio(), tones)).toEqual(expect.arrayContaining(tones));
    expect(fs.readdirSync(volumes['/data'])).toEqual(expect.arrayContaining(['library.db', 'history']));
  });

  await test.step('after a restart it is on air by itself', async () => {
    const run = start();
    await (await tuneIn(scope, `http://127.0.0.1:${icecastPort}/live`)).hear(1);
    process.kill(run.init(), 'SIGTERM');
    expect(await run.exited).toBe(0);
  });

  await test.step('it runs serve too', async () => {
    const run = skywave.start(['serve', '/music/0.mp3', '--port', String(port)], {
      env: { SKYWAVE_SERVE_TOKEN: TOKEN },
      volumes,
    });
    await until(() => accepts(port));
    expect(await health()).toBe(0);
    const track = `http://127.0.0.1:${port}/${TOKEN}/track/2`;
    await expect.poll(async () => (await ask(track)).bytes).toEqual(fs.readFileSync(`${volumes['/music']}/0.mp3`));
    process.kill(run.init(), 'SIGTERM');
    expect(await run.exited).toBe(0);
  });
});
