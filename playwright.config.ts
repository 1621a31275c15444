import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: [
    // These mostly wait for audio to pass, so two fit beside each other.
    { name: 'window', testDir: 'tests/window', workers: 2, fullyParallel: true },
    { name: 'measure', workers: 1, testDir: 'tests/measure', testMatch: '*.ts', timeout: 600_000 },
    { name: 'packages', workers: 1, testDir: 'tests/packages', timeout: 600_000 },
    { name: 'container', workers: 1, testDir: 'tests/container', timeout: 1_200_000 },
    { name: 'current', workers: 1, testDir: 'tests/current', timeout: 180_000 },
    { name: 'programs', workers: 1, testDir: 'tests/programs', timeout: 240_000 },
    { name: 'bench', workers: 1, testDir: 'tests/bench', testMatch: '*.bench.ts', timeout: 600_000 },
    { name: 'soak', workers: 1, testDir: 'tests/soak', testMatch: '*.soak.ts' },
  ],
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  forbidOnly: true,
});
