import { expect } from 'vitest';
import { script } from '../../tests/support/script';
import { test } from '../../tests/support/test';

/** What a fresh Node prints, without our call and with it. `code` makes the call with `use()`. */
async function withoutAndWith(scope, name, code) {
  const program = await script(
    scope,
    `import { ${name} } from './main/runtime/v8'; const use = () => process.argv[2] && ${name}(); ${code}`,
  );
  const runs = [[], ['use']].map((args) => scope.spawn(process.execPath, ['--allow-natives-syntax', program, ...args]));
  expect(await Promise.all(runs.map(({ exited }) => exited))).toEqual([0, 0]);
  return runs.map(({ stdout }) => JSON.parse(stdout));
}

test('the young generation can be collected', async ({ scope }) => {
  const code = `const used = () => process.memoryUsage().heapUsed;
    for (let turn = 0; turn < 20; turn++) globalThis.spent = new Array(1000).fill(turn);
    const before = used(); use(); console.log(used() < before - 100_000);`;
  expect(await withoutAndWith(scope, 'collectYoungGeneration', code)).toEqual([false, true]);
});

test('the young generation can be kept small', async ({ scope }) => {
  const code = `use(); globalThis.kept = Array.from({ length: 500_000 }, (_, each) => ({ each }));
    console.log(require('v8').getHeapSpaceStatistics().find((each) => each.space_name === 'new_space').space_size);`;
  const [usual, small] = await withoutAndWith(scope, 'keepYoungGenerationSmall', code);
  expect(small).toBeLessThanOrEqual(usual / 4);
});

test('the optimiser can be rested', async ({ scope }) => {
  const code = `use(); console.log(new Function(\`const add = (a) => a + 1; %PrepareFunctionForOptimization(add); add(1);
    %OptimizeFunctionOnNextCall(add); add(2); return %ActiveTierIsTurbofan(add);\`)());`;
  expect(await withoutAndWith(scope, 'restOptimiser', code)).toEqual([true, false]);
});
