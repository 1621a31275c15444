import fs from 'node:fs';
import path from 'node:path';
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

/**
 * The tag reader is a quarter of the app's code. As a file of its own, it is not even parsed until a file is added.
 * @type {import('esbuild').Plugin}
 */
const tagReaderApart = {
  name: 'tag-reader-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^music-metadata$/ }, () => ({ path: './tag-reader.cjs', external: true })),
};

/** The command runs on Node 20, and the app on Electron 41 or later. @type {import('esbuild').BuildOptions} */
const node = {
  ...common,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // A real `import()` would start Node's module loader, which costs time and memory.
  supported: { 'dynamic-import': false },
  minify: true,
  plugins: [asciiOnly],
  // The code pages of East Asia are a third of a bundle. As files of their own, they are read only when needed.
  loader: { '.json': 'copy' },
  assetNames: 'tables/[name]-[hash]',
  define: { SKYWAVE_VERSION: JSON.stringify(version), SKYWAVE_CHORES: '"chores.cjs"' },
  external: ['electron', 'fluent-ffmpeg', 'ffmpeg-static', '@ffmpeg-installer/ffmpeg'],
};

/** @type {Record<'cli' | 'desktop' | 'chores' | 'export' | 'tagReader' | 'preload' | 'renderer', import('esbuild').BuildOptions>} */
export const bundles = {
  cli: { ...node, entryPoints: ['main/cli/main.ts'], outfile: 'dist/skywave.cjs' },
  desktop: {
    ...node,
    entryPoints: ['main/desktop/main.ts'],
    outfile: 'dist/desktop.cjs',
    plugins: [asciiOnly, tagReaderApart],
  },
  chores: {
    ...node,
    entryPoints: ['main/library/chores-worker.ts'],
    outfile: 'dist/chores.cjs',
    plugins: [asciiOnly, tagReaderApart],
  },
  export: {
    ...node,
    entryPoints: ['main/studio/render/export-worker.ts'],
    outfile: 'dist/export.cjs',
    plugins: [asciiOnly, tagReaderApart],
  },
  tagReader: { ...node, entryPoints: ['music-metadata'], outfile: 'dist/tag-reader.cjs' },
  preload: { ...node, entryPoints: ['main/desktop/bridge/preload.ts'], outfile: 'dist/preload.cjs' },
  renderer: {
    ...common,
    entryPoints: [
      'renderer/main.tsx',
      'renderer/index.html',
      'renderer/console/capture-worklet.ts',
      'renderer/player/monitor-worklet.ts',
    ],
    entryNames: '[name]',
    outdir: 'dist/renderer',
    target: 'chrome146',
    format: 'esm',
    minify: true,
    loader: { '.html': 'copy', '.woff2': 'file' },
  },
};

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
  define: { ...node.define, SKYWAVE_CHORES: '"command-chores.cjs"', 'process.env.FLUENTFFMPEG_COV': 'false' },
  external: ['ffmpeg-static', '@ffmpeg-installer/ffmpeg'],
};

/** The command of an installed app and its worker, which cannot reach the packages in the app's archive. */
export const packagedCommand = [
  { ...selfContained, entryPoints: bundles.cli.entryPoints, outfile: 'dist/command.cjs' },
  { ...selfContained, entryPoints: bundles.chores.entryPoints, outfile: 'dist/command-chores.cjs' },
];
