import { _electron, test as base, expect } from '@playwright/test';
import { startKeyring } from './keyring';
import { kill, ROOT, Scope } from './scope';
import { startSoundCard } from './sound-card';

/** The test script finds it. */
export const ELECTRON = process.env.ELECTRON_PATH;

export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export const test = base.extend<{ scope: Scope }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  scope: async ({}, use) => {
    const scope = new Scope();
    await use(scope);
    await scope.close();
  },
});

const desktops = new WeakMap();

/** The sound card and the keyring of one test. On Windows and macOS they are the machine's own. */
export async function desktopOf(scope: Scope) {
  if (process.platform !== 'linux') return { env: {} };
  if (!desktops.has(scope)) desktops.set(scope, Promise.all([startSoundCard(scope), startKeyring(scope)]));
  const [card, keyring] = await desktops.get(scope);
  return { card, keyring, env: { ...card.env, ...keyring.env } };
}

/** Starts the real app on a profile of its own. An error in the page fails the test. */
export async function launch(scope: Scope, { home = scope.folder(), args = [] as string[], env = {} } = {}) {
  const desktop = await desktopOf(scope);
  const app = await _electron.launch({
    // Left to find Electron itself, Playwright would also switch the keyring off.
    executablePath: ELECTRON,
    args: ['.', ...SANDBOX_FLAGS, ...args],
    cwd: ROOT,
    colorScheme: 'dark',
    env: { ...process.env, ...desktop.env, SKYWAVE_HOME: home, ...env },
  });
  const child = app.process();
  const errors: Error[] = [];
  scope.defer(() => expect(errors).toEqual([]));
  scope.defer(() => kill(child));
  scope.defer(() => child.kill('SIGTERM') && expect.poll(() => child.exitCode ?? child.signalCode).not.toBeNull());
  const page = await app.firstWindow();
  page.on('pageerror', (error) => errors.push(error));
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const sign = page.getByRole('status', { name: 'Broadcast' });
  await sign.waitFor();

  /** The system's file dialog cannot be driven, so its answer is supplied. */
  const willPick = (filePaths: string[]) =>
    app.evaluate(({ dialog }, filePaths) => {
      const answer = (reply) => async (_window, options) => Object.assign(globalThis, { asked: options }) && reply;
      dialog.showOpenDialog = answer({ canceled: false, filePaths });
      dialog.showSaveDialog = answer({ canceled: false, filePath: filePaths[0] });
    }, filePaths);

  return {
    app,
    child,
    page,
    home,
    card: desktop.card,
    keyring: desktop.keyring,
    button,
    sign,
    willPick,
    rows: page.getByRole('listbox', { name: 'Tracks' }).getByRole('option'),
    titles: page.locator('.row .cell-title'),
    nowPlaying: page.getByRole('region', { name: 'Now playing' }),
    /** The title alone: the region also names the next track. */
    playing: page.locator('.now-title'),
    events: page.getByRole('region', { name: 'Events' }),
    playerTime: () => page.evaluate(() => document.querySelector('audio')?.currentTime ?? 0),
    /** As a sure hand does it. */
    async cutShow() {
      await button('Stop').dblclick({ modifiers: ['Shift'] });
      await expect(sign).toHaveText('OFF AIR');
    },
    /** Past the controls, for setting a scene. */
    invoke: (name: string, payload?: object) =>
      page.evaluate(([name, payload]) => window.skywave.invoke(name, payload), [name, payload]),
    async addFiles(files: string[]) {
      await willPick(files);
      await button('Add files').click();
    },
    async addUrl(url: string) {
      await button('Add URL').click();
      await page.getByLabel('Address').fill(url);
      await button('Add').click();
    },
    async addServer(address: string) {
      await button('Add server').click();
      await page.getByLabel('Host').fill(address);
      await page.getByLabel('Host').press('Enter');
      await expect(page.getByRole('dialog')).toBeHidden();
    },
    resize: (width: number, height: number) =>
      app.evaluate(
        ({ BrowserWindow }, [width, height]) => BrowserWindow.getAllWindows()[0].setSize(width, height),
        [width, height],
      ),
  };
}
