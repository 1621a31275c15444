import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../tests/support/scope';
import { test } from '../tests/support/test';

const FRONTS = ['desktop', 'cli'];
const DOWNWARDS =
  'studio playout console preview library schedule sources playlist outputs ffmpeg storage codecs audio runtime';
// Either of those two can host the third front.
const LAYERS = [...FRONTS, 'api', ...DOWNWARDS.split(' ')];

test('main holds its layers and nothing else', () => {
  expect(fs.readdirSync(path.join(ROOT, 'main')).sort()).toEqual(LAYERS.toSorted());
});

test('the linter refuses every import that points up, and a circle', async ({ scope }) => {
  const folder = scope.folder();
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(`${folder}/${file}`), { recursive: true });
    fs.writeFileSync(`${folder}/${file}`, text);
    return file;
  };
  const config = JSON.parse(fs.readFileSync(path.join(ROOT, 'biome.json'), 'utf8'));
  write('biome.json', JSON.stringify({ ...config, vcs: undefined }));
  const wrong = LAYERS.flatMap((layer, rank) => {
    const above = LAYERS.slice(0, Math.max(rank, FRONTS.length)).filter((each) => each !== layer);
    const inside = [...FRONTS, 'api'].includes(layer) ? ['playout', 'console', 'studio/station'] : [];
    return [...above, ...inside].map((to, each) => write(`main/${layer}/${each}.ts`, `import '../${to}/x';\n`));
  });
  wrong.push(write('main/studio/window.ts', "import 'electron';\n"));
  wrong.push(write('main/audio/a.ts', "import type { B } from './b';\nexport type A = B[];\n"));
  wrong.push(write('main/audio/b.ts', "import type { A } from './a';\nexport type B = { a: A };\n"));
  write('main/playout/right.ts', "import '../audio/x';\n");
  const args = ['lint', '--reporter=github', '--max-diagnostics=none', 'main'];
  const lint = scope.spawn(path.join(ROOT, 'node_modules/.bin/biome'), args, { cwd: folder });
  await lint.exited;
  const refused = [...lint.stdout.matchAll(/no(?:RestrictedImports|ImportCycles),file=.*?(main\/[^,]+)/g)];
  expect(refused.map(([, file]) => file).sort()).toEqual(wrong.sort());
});
