import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/app';
import { tone, tonesHeard } from '../support/audio';
import { tuneIn } from '../support/listener';
import { ROOT } from '../support/scope';
import { startIcecast } from '../support/servers';

const within =
  (cwd) =>
  (program, ...args) =>
    execFileSync(program, args, { cwd, encoding: 'utf8' }).trim();

const SOURCES = {
  'npm pack': (folder) => `${folder}/${within(ROOT)('npm', 'pack', '--silent', '--pack-destination', folder)}`,
  'a git URL'(folder) {
    const files = within(ROOT)('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter((each) => each && fs.existsSync(`${ROOT}/${each}`)))
      fs.cpSync(`${ROOT}/${file}`, `${folder}/${file}`);
    for (const step of [
      ['init', '-q', '-b', 'main'],
      ['add', '.'],
      ['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'all'],
    ])
      within(folder)('git', ...step);
    return `git+file://${folder}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, skywave streams without Electron`, async ({ scope }) => {
    const [server, project] = [await startIcecast(scope), scope.folder()];
    fs.writeFileSync(`${project}/package.json`, '{}');
    within(project)('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source(scope.folder()));
    expect(fs.readdirSync(`${project}/node_modules`)).not.toContain('electron');
    const song = await tone(`${project}/a.flac`, { hertz: 400 });
    const run = scope.spawn(
      `${project}/node_modules/.bin/skywave`,
      ['stream', song, '--segue', 'auto', '--to', server.source()],
      {
        cwd: project,
        env: { ...process.env, SKYWAVE_HOME: project },
      },
    );
    const listener = await tuneIn(scope, server.url());
    expect(await run.exited).toBe(0);
    expect(tonesHeard(await listener.audio(), [400, 800])).toEqual([400]);
    expect(fs.readdirSync(`${project}/analysis`)).toHaveLength(1);
    const library = (...args) =>
      within(project)('env', `SKYWAVE_HOME=${project}`, 'node_modules/.bin/skywave', 'library', ...args);
    expect(library('add', (await tone(`${project}/music/a.mp3`)).slice(0, -6))).toMatch(/1 track$/);
  });
}
