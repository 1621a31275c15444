import { build } from 'esbuild';
import { ROOT, type Scope } from './scope';

/** Bundles a program that imports our source by its path from the project's root, and returns its file. */
export async function script(scope: Scope, contents: string) {
  const outfile = `${scope.folder()}/script.cjs`;
  await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile });
  return outfile;
}
