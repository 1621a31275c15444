import fs from 'node:fs';
import path from 'node:path';
import { root } from '../run.mjs';

const PREAMBLE = `Skywave includes the software below. Electron's and Chromium's licences are beside the program.

ffmpeg is a separate program. Where a package bundles it, that build is under the GNU General Public License, version 3
(https://www.gnu.org/licenses/gpl-3.0.txt). Its source is at https://ffmpeg.org/download.html.`;

/**
 * The licence of every package that went into the bundles. Those that ship unbundled carry their own.
 * @param {import('esbuild').BuildResult[]} results
 */
export function writeNotices(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((relative) => {
    const folder = path.join(root, relative);
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8').trim() : ''}`;
  });
  fs.writeFileSync(
    path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'),
    [PREAMBLE, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`),
  );
}
