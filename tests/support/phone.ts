import { chromium, expect } from '@playwright/test';
import { SANDBOX_FLAGS } from './app';
import type { Scope } from './scope';

export const PHONE = { width: 390, height: 760 };

/** Debian's Chromium, as a phone with a touch screen. An error in the page fails the test. */
export async function openPhone(scope: Scope, url: string) {
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: SANDBOX_FLAGS });
  scope.defer(() => browser.close());
  const page = await browser.newPage({ viewport: PHONE, hasTouch: true, isMobile: true, colorScheme: 'dark' });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  scope.defer(() => expect(errors).toEqual([]));
  await page.goto(url);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const session = await page.context().newCDPSession(page);
  return {
    page,
    button,
    sign: page.getByRole('status', { name: 'Broadcast' }),
    view: (name) => page.getByRole('navigation').getByRole('button', { name }).tap(),
    async swipe(locator, distance: number) {
      const { x, y } = await locator.boundingBox();
      const touch = (type, by?) =>
        session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: by === undefined ? [] : [{ x: x + 20, y: y + 25 + by }],
        });
      await touch('touchStart', 0);
      for (const share of [0.3, 0.6, 1]) await touch('touchMove', distance * share);
      await touch('touchEnd');
    },
  };
}
