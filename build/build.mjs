import { bundles, copyIcons, vendored } from './bundles.mjs';
import { writeNotices } from './package/notices.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';

// npm runs this as it installs or packs Skywave, when the packages are there already and only the command is wanted.
const isForNpm = process.env.npm_lifecycle_event === 'prepare';

if (!isForNpm) ensureDependencies();
const { build } = await import('esbuild');
const wanted = isForNpm
  ? [bundles.cli, bundles.studio, bundles.chores, bundles.tagReader, bundles.sessionBus, bundles.phone]
  : Object.values(bundles);
writeNotices(await Promise.all([...wanted, ...vendored].map((options) => build({ ...options, metafile: true }))));
if (!isForNpm) copyIcons();
