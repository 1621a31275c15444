import fs from 'node:fs';
import { expect } from 'vitest';
import { test } from '../../tests/support/test';
import { takeHome } from './home';

test.for(['home', 'deep/'.repeat(30)])('of many that ask for %s at once, no two get it', async (name, { scope }) => {
  const folder = `${scope.folder()}/${name}`;
  const tries = await Promise.allSettled(Array.from({ length: 6 }, (_, each) => takeHome(folder, `number ${each}`)));
  const holders = tries.flatMap(({ value }) => value ?? []);
  expect(holders.length).toBeLessThanOrEqual(1);
  await holders[0]?.release();
  const home = await takeHome(folder, 'the first');
  await expect(takeHome(folder, 'the second')).rejects.toThrow(`in use by the first (process ${process.pid}`);
  await home.release();
  expect(fs.readdirSync(`${folder}/lock`)).toEqual([]);
});

test('claims that a reboot or a full disk left do not block, even if their process number is in use', async ({
  scope,
}) => {
  const folder = scope.folder();
  fs.mkdirSync(`${folder}/lock`);
  const claim = { version: 1, who: `process ${process.pid}`, since: Date.now(), address: 'old' };
  fs.writeFileSync(`${folder}/lock/old.json`, JSON.stringify(claim));
  fs.writeFileSync(`${folder}/lock/empty.json`, '');
  const home = await takeHome(folder, 'a test');
  expect(fs.readdirSync(`${folder}/lock`)).not.toContain('old.json');
  await home.release();
});
