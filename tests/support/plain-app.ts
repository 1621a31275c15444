import fs from 'node:fs';
import { chromium, expect } from '@playwright/test';
import { desktopOf, ELECTRON, SANDBOX_FLAGS } from './app';
import { ROOT, type Scope, sleep, until } from './scope';

/** The window of an app that was started with a debugging port. */
export async function pageAt(address: string) {
  const list = `http://${new URL(address).host}/json/list`;
  await until(async () => /"url": "(app|file):/.test(await (await fetch(list)).text()));
  return (await chromium.connectOverCDP(address, { noDefaults: true })).contexts()[0].pages()[0];
}

/** Starts an app by itself and only then looks in. Playwright's own launch slows a start, and keeps a minimised page drawing. */
export async function startPlainly(scope: Scope, home: string, { folder = ROOT, args = [] as string[] } = {}) {
  const [desktop, startedAt] = [await desktopOf(scope), Date.now()];
  const run = scope.spawn(ELECTRON, [folder, ...SANDBOX_FLAGS, '--remote-debugging-port=0', ...args], {
    env: { ...process.env, ...desktop.env, SKYWAVE_HOME: home },
  });
  scope.defer(() => run.child.kill() && run.exited);
  await sleep(3500);
  return { run, startedAt, page: await pageAt(await until(() => /ws:\S+/.exec(run.stderr)?.[0])) };
}

/** The first paint has the rows in it. */
export async function timeToFirstPaint(scope, folder, home, text) {
  const { run, page, startedAt } = await startPlainly(scope, home, { folder });
  await expect(page.getByText(text)).toBeVisible();
  const paintedAt = await page.evaluate(
    () => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
  );
  run.child.kill();
  await run.exited;
  return paintedAt - startedAt;
}

export function emptyApp(folder) {
  fs.writeFileSync(`${folder}/package.json`, '{"productName":"Empty","version":"1.0.0","main":"main.js"}');
  fs.writeFileSync(`${folder}/index.html`, '<p>Empty</p>');
  fs.writeFileSync(
    `${folder}/main.js`,
    `const { app, BrowserWindow } = require('electron');
     app.setPath('userData', process.env.SKYWAVE_HOME);
     app.whenReady().then(() => (global.kept = new BrowserWindow({ width: 1280, height: 800 })).loadFile(__dirname + '/index.html'));`,
  );
  return folder;
}
