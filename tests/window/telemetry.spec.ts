import { expect } from '@playwright/test';
import { launch, test } from '../support/app';
import { tone } from '../support/audio';
import { startIcecast } from '../support/servers';

/** React keeps an element's props on it, and replaces them whenever its component renders. */
const watchProps = (page, selector: string) =>
  page.evaluateHandle((selector) => {
    const propsOf = (element) => element[Object.keys(element).find((key) => key.startsWith('__reactProps'))];
    const before = [...document.querySelectorAll(selector)].map((element) => [element, propsOf(element)]);
    return () => before.map(([element, props]) => (propsOf(element) === props ? 'kept' : 'rendered'));
  }, selector);

test('meters and graphs move without React @long', async ({ scope }) => {
  const server = await startIcecast(scope);
  const { page, button, sign, addFiles, addServer } = await launch(scope);
  await addFiles([await tone(`${scope.folder()}/long.flac`, { seconds: 120, rate: 8000, channels: 1 })]);
  await addServer(server.source());
  const pictures = (selector) =>
    page.locator(`${selector} canvas:not(.meter-scale)`).evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  const metersAtRest = await pictures('.meters');
  await button('Go live').click();
  await expect(sign).toHaveText('ON AIR');
  await expect(page.locator('.air-check')).toContainText('Listeners are hearing you');

  const earlier = [...metersAtRest, ...(await pictures('.graph'))];
  expect(earlier).toHaveLength(6);
  const [drawn, rest] = [await watchProps(page, '.meter-bars, .graph-plot'), await watchProps(page, '.figures')];
  await page.evaluate(
    (samples) =>
      new Promise((resolve) =>
        window.skywave.listen((json) => JSON.parse(json).name === 'sample' && --samples === 0 && resolve(null)),
      ),
    5,
  );
  const later = async () => [...(await pictures('.meters')), ...(await pictures('.graph'))];
  await expect
    .poll(async () => (await later()).map((picture, index) => picture !== earlier[index]))
    .toEqual(earlier.map(() => true));
  expect(await drawn.evaluate((look) => look())).toEqual(earlier.map(() => 'kept'));
  expect(await rest.evaluate((look) => look())).toContain('rendered');
});
