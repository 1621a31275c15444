import fs from 'node:fs';

export const AXE = fs.readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

export async function seriousFindings(page) {
  const findings = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    for (const { id, impact, nodes } of violations) {
      if (['serious', 'critical'].includes(impact))
        findings.push(...nodes.map(({ target }) => `${colorScheme} ${id} ${target}`));
    }
  }
  return findings;
}
