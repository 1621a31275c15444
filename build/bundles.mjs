import fs from 'node:fs';
import path from 'node:path';
import { loadOnFirstUse, VENDORED } from './first-use.mjs';
import { root } from './run.mjs';

const { version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

/** @type {import('esbuild').BuildOptions} */
const common = { absWorkingDir: root, bundle: true, logLevel: 'warning' };

/**
 * esbuild escapes all but regular expressions and raw strings, which here hold only those. One wide character makes V8
 * keep the whole source at two bytes each.
 * @type {import('esbuild').Plugin}
 */
const asciiOnly = {
  name: 'ascii-only',
  setup({ onEnd, initialOptions }) {
    const file = path.join(root, initialOptions.outfile ?? '');
    /** @param {string} character */
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    onEnd(({ errors }) => {
      if (errors.length === 0) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escaped));
    });
  },
};

const firstUse = loadOnFirstUse({ isSelfContained: false });

/** Modules of ours that bring a large library with them, and are imported only when they are needed. */
const APART = ['tag-reader', 'session-bus'];

/** @type {import('esbuild').Plugin} */
const librariesApart = {
  name: 'libraries-apart',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^\\./(${APART.join('|')})$`) }, ({ path }) => ({
      path: `${path}.cjs`,
      external: true,
    }));
  },
};

const STUDIO_COMMANDS = 'run|render|analyse|library|plan';

/**
 * The command without the whole studio, which would cost every `stream` time and memory. It hands those subcommands,
 * and a schedule, over to the bundle that has it.
 * @type {import('esbuild').Plugin}
 */
const studioApart = {
  name: 'studio-apart',
  setup({ onResolve, initialOptions }) {
    initialOptions.banner = {
      js: `"use strict";if(/^(${STUDIO_COMMANDS})$/.test(process.argv[2])||process.argv.some(a=>a.startsWith("--schedule")))return require("./studio.cjs");`,
    };
    onResolve({ filter: new RegExp(`^\\./(${STUDIO_COMMANDS})$`) }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    );
  },
};

/** The command runs on Node 20, and the app on Electron 41 or later. @type {import('esbuild').BuildOptions} */
const node = {
  ...common,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // Its main build loads its parts in a way that cannot be bundled.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  // A real `import()` would start Node's module loader, which costs time and memory.
  supported: { 'dynamic-import': false },
  minify: true,
  plugins: [asciiOnly, librariesApart, firstUse],
  // The code pages of East Asia are a third of a bundle. As files of their own, they are read only when needed.
  loader: { '.json': 'copy' },
  assetNames: 'tables/[name]-[hash]',
  define: { SKYWAVE_VERSION: JSON.stringify(version), SKYWAVE_CHORES: '"chores.cjs"' },
  external: ['electron', 'abstract-socket', 'libsql', 'fluent-ffmpeg', 'ffmpeg-static', '@ffmpeg-installer/ffmpeg'],
};

/** @type {Record<'cli' | 'studio' | 'sessionBus' | 'desktop' | 'chores' | 'export' | 'tagReader' | 'preload' | 'renderer' | 'phone', import('esbuild').BuildOptions>} */
export const bundles = {
  cli: {
    ...node,
    entryPoints: ['main/cli/main.ts'],
    outfile: 'dist/skywave.cjs',
    plugins: [asciiOnly, librariesApart, firstUse, studioApart],
  },
  studio: { ...node, entryPoints: ['main/cli/main.ts'], outfile: 'dist/studio.cjs' },
  desktop: {
    ...node,
    entryPoints: ['main/desktop/main.ts'],
    outfile: 'dist/desktop.cjs',
  },
  chores: {
    ...node,
    entryPoints: ['main/library/helper-main.ts'],
    outfile: 'dist/chores.cjs',
  },
  export: {
    ...node,
    entryPoints: ['main/studio/render/export-worker.ts'],
    outfile: 'dist/export.cjs',
  },
  tagReader: {
    ...node,
    entryPoints: ['main/library/tags/tag-reader.ts'],
    outfile: 'dist/tag-reader.cjs',
    plugins: [asciiOnly, firstUse],
  },
  sessionBus: {
    ...node,
    entryPoints: ['main/console/titles/session-bus.ts'],
    outfile: 'dist/session-bus.cjs',
    plugins: [asciiOnly],
  },
  preload: { ...node, entryPoints: ['main/desktop/bridge/preload.ts'], outfile: 'dist/preload.cjs' },
  renderer: {
    ...common,
    entryPoints: [
      'renderer/main.tsx',
      'renderer/index.html',
      'renderer/console/capture-worklet.ts',
      'renderer/player/monitor-worker.ts',
      'renderer/player/monitor-worklet.ts',
    ],
    entryNames: '[name]',
    outdir: 'dist/renderer',
    target: 'chrome146',
    format: 'esm',
    minify: true,
    loader: { '.html': 'copy', '.woff2': 'file' },
  },
  phone: {
    ...common,
    entryPoints: ['renderer/phone/main.tsx', 'renderer/phone/index.html', 'build/icons/window.png'],
    entryNames: '[name]',
    outdir: 'dist/phone',
    target: ['chrome110', 'safari16.4', 'firefox121'],
    format: 'esm',
    minify: true,
    loader: { '.html': 'copy', '.png': 'copy', '.woff2': 'file' },
  },
};

/** @type {import('esbuild').BuildOptions[]} */
export const vendored = VENDORED.map((name) => ({
  ...node,
  entryPoints: [name],
  outfile: `dist/vendor/${name}.cjs`,
  assetNames: `../${node.assetNames}`,
  plugins: [asciiOnly],
}));

export function copyIcons() {
  const [from, to] = [path.join(root, 'build/icons'), path.join(root, 'dist/icons')];
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from).filter((each) => /^(tray|window).*png$/.test(each))) {
    fs.copyFileSync(path.join(from, name), path.join(to, name));
  }
}

/** @type {import('esbuild').BuildOptions} */
const selfContained = {
  ...node,
  loader: {},
  plugins: [asciiOnly, loadOnFirstUse({ isSelfContained: true })],
  define: { ...node.define, SKYWAVE_CHORES: '"command-chores.cjs"', 'process.env.FLUENTFFMPEG_COV': 'false' },
  external: ['abstract-socket', 'libsql', 'ffmpeg-static', '@ffmpeg-installer/ffmpeg'],
};

/** The command of an installed app and its worker, which cannot reach the packages in the app's archive. */
export const packagedCommand = [
  { ...selfContained, entryPoints: bundles.cli.entryPoints, outfile: 'dist/command.cjs' },
  { ...selfContained, entryPoints: bundles.chores.entryPoints, outfile: 'dist/command-chores.cjs' },
];
