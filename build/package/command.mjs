import fs from 'node:fs';
import path from 'node:path';
import { packagedCommand } from '../bundles.mjs';
import { fail, root } from '../run.mjs';

/** A Node that is smaller than this keeps its engine in a shared library, which the package would lack. */
const MIN_NODE_BYTES = 30e6;

/** Electron's fuses forbid running it as Node, and it needs a display, so the command brings the Node that builds it. */
export async function prepareCommand() {
  if (fs.statSync(process.execPath).size < MIN_NODE_BYTES)
    fail('packaging needs a self-contained Node, as nodejs.org builds it.');
  const { build } = await import('esbuild');
  await Promise.all(packagedCommand.map((options) => build(options)));
  const runtime = path.join(root, 'dist/runtime');
  fs.mkdirSync(runtime, { recursive: true });
  fs.copyFileSync(process.execPath, path.join(runtime, process.platform === 'win32' ? 'node.exe' : 'node'));
  const licence = ['LICENSE', '../LICENSE', '../share/doc/nodejs/copyright']
    .map((name) => path.join(path.dirname(process.execPath), name))
    .find((file) => fs.existsSync(file));
  if (!licence) fail(`the licence of ${process.execPath} was not found beside it.`);
  fs.copyFileSync(licence, path.join(runtime, 'LICENSE.node.txt'));
}
