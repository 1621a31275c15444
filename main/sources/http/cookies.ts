import type { CookieJar } from 'tough-cookie';

/** The cookies of one stream. The library is loaded for the first one. */
export class Cookies {
  private jar: Promise<CookieJar> | null = null;

  /** `lines` are as in Set-Cookie headers. */
  async take(lines: readonly string[], url: string): Promise<void> {
    for (const line of lines) {
      this.jar ??= import('tough-cookie').then(({ CookieJar }) => new CookieJar(undefined, { looseMode: true }));
      await (await this.jar).setCookie(line, url, { ignoreError: true });
    }
  }

  async headerFor(url: string): Promise<Record<string, string>> {
    const text = await (await this.jar)?.getCookieString(url);
    return text ? { Cookie: text } : {};
  }
}
