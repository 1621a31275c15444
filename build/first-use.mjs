/** Large libraries that many runs never need. Each is a file of its own, so it is not even parsed until then. */
export const VENDORED = [
  'atomically',
  'chardet',
  'fast-xml-parser',
  'iconv-lite',
  'jsonc-parser',
  'm3u8-parser',
  'pulseaudio.js',
  'saxes',
  'temporal-polyfill',
  'tough-cookie',
];

/** Node compiles each of these when it is first required, which takes some milliseconds. */
const BUILT_IN = ['crypto', 'dns/promises', 'http', 'https', 'tls', 'worker_threads'].map((name) => `node:${name}`);

/**
 * esbuild reads an import's member where it is used, and its copy of a module keeps the prototype. So a proxy there
 * loads the real module at the first use. That cannot serve a module whose default export is called.
 * @param {string} path
 */
const standIn = (path) => `let real;
  module.exports = Object.create(new Proxy({}, {
    get: (_, name) => name === '__esModule' ? undefined : (real ??= require(${JSON.stringify(path)}))[name],
  }));`;

/**
 * Lets the source import these as usual, and still start without them.
 * @param {{ isSelfContained: boolean }} options
 * @returns {import('esbuild').Plugin}
 */
export const loadOnFirstUse = ({ isSelfContained }) => ({
  name: 'first-use',
  setup({ onResolve, onLoad, initialOptions }) {
    const namespace = 'first-use';
    const filter = new RegExp(`^(${[...VENDORED, ...BUILT_IN].join('|')})$`);
    onResolve({ filter }, ({ path, importer, namespace: from }) =>
      from === namespace || importer.includes('node_modules') ? undefined : { path, namespace },
    );
    onResolve({ filter: /^\.\/vendor\//, namespace }, () => ({ external: true }));
    onLoad({ filter, namespace }, ({ path }) => ({
      contents: standIn(isSelfContained || BUILT_IN.includes(path) ? path : `./vendor/${path}.cjs`),
      resolveDir: initialOptions.absWorkingDir,
    }));
  },
});
