import fs from 'node:fs';
import { expect } from 'vitest';
import { ROOT } from '../../tests/support/scope';
import { test } from '../../tests/support/test';

function program(folder, name, script) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${folder}/${name}`, `#!/bin/sh\n${script}`, { mode: 0o755 });
  return `${folder}/${name}`;
}

const electronAt = (folder, version) => program(folder, 'electron', `echo ${version} ${folder}/electron`);

/** The set-up scripts in a project of their own, whose `electron` package gives this path or fails to download. */
async function find(scope, env, downloaded = null) {
  const project = scope.folder();
  fs.cpSync(`${ROOT}/build`, `${project}/build`, { recursive: true });
  fs.mkdirSync(`${project}/node_modules/electron`, { recursive: true });
  fs.writeFileSync(`${project}/node_modules/electron/package.json`, '{ "version": "45.0.0" }');
  const index = downloaded ? `module.exports = '${downloaded}'` : 'throw new Error()';
  fs.writeFileSync(`${project}/node_modules/electron/index.js`, index);
  const script = "import('./build/setup/electron.mjs').then((m) => console.log(m.ensureElectron().executable))";
  const run = scope.spawn(process.execPath, ['-e', script], {
    cwd: project,
    env: { XDG_CACHE_HOME: project, PATH: project, ...env },
  });
  return { status: await run.exited, found: run.stdout.trim(), said: run.stderr };
}

test('the official Electron comes first, then a named one, then the first recent one on the path', async ({
  scope,
}) => {
  const [official, named, old, recent] = ['45.0.0', '42.0.0', '25.1.1', '41.0.0'].map((version) =>
    electronAt(scope.folder(), version),
  );
  const PATH = [old, recent].map((file) => file.replace(/\/electron$/, '')).join(':');
  expect(await find(scope, { PATH, ELECTRON_PATH: named }, official)).toEqual({ status: 0, found: official, said: '' });
  expect(await find(scope, { PATH, ELECTRON_PATH: named })).toMatchObject({ found: named });
  expect(await find(scope, { PATH })).toMatchObject({
    found: recent,
    said: expect.stringMatching(/^.*41\.0\.0 on the path\n$/),
  });
  expect(await find(scope, { PATH, ELECTRON_PATH: old })).toMatchObject({
    status: 1,
    said: expect.stringContaining('which is Electron 25.1.1'),
  });
});

test('a package with the wrong hash is not used, and with nothing at hand the message says what to do', async ({
  scope,
}) => {
  const PATH = scope.folder();
  expect(await find(scope, { PATH })).toMatchObject({
    status: 1,
    said: expect.stringMatching(/ELECTRON_MIRROR.*ELECTRON_PATH.*micromamba/s),
  });
  const answer = JSON.stringify({ result: { pkgs: [{ url: 'file:///p.conda', fn: 'p.conda' }] } });
  program(
    PATH,
    'micromamba',
    `[ $1 = search ] && echo '${answer}' && exit\n/bin/mkdir $CONDA_PKGS_DIRS; echo other > $CONDA_PKGS_DIRS/p.conda`,
  );
  expect(await find(scope, { PATH })).toMatchObject({ status: 1, said: expect.stringContaining('expected SHA-256') });
});
