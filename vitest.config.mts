import path from 'node:path';
import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const SUITES: Record<string, string[]> = {
  engine: [
    '{main,shared,renderer,build}/**/*.test.ts',
    'tests/{api,cli,studio,library,playout,console,playlist,sources,outputs,preview}/*.test.ts',
  ],
  faults: ['tests/faults/*.test.ts'],
  tempo: ['tests/tempo/*.test.ts'],
  windows: ['tests/windows/*.test.ts'],
};

const BUNDLES = 'node_modules/.cache/skywave-tests';

/**
 * Vitest reads each import through a getter, which makes a loop over audio ten times slower than it is in the app, and
 * takes a second to rewrite a bundle. So each test file is bundled, and left for Node to import as it is.
 */
const bundleEachTest: Plugin = {
  name: 'bundle-each-test',
  enforce: 'pre',
  async load(file) {
    if (!file.endsWith('.test.ts')) return null;
    const outfile = path.resolve(BUNDLES, `${path.relative('.', file)}.mjs`);
    await build({
      entryPoints: [file],
      outfile,
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
      sourcemap: 'inline',
    });
    return `import ${JSON.stringify(outfile.replaceAll(path.sep, '/'))};`;
  },
};

export default defineConfig({
  plugins: [bundleEachTest],
  test: {
    include: SUITES[process.env.SUITE ?? 'engine'],
    setupFiles: ['tests/support/seed.ts'],
    // Each file is a bundle with its own copy of our code, so a worker can serve many.
    isolate: false,
    // Tests against a real server spend their time waiting for it, so more of them fit than there are cores.
    maxWorkers: 3,
    maxConcurrency: 4,
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
