// Playwright cannot drive a Firefox that it has not patched, so the tests for both of Debian's browsers use Puppeteer.
import { describeInBrowser, executablePath, QUIET_FLAGS } from './browser';
import { findProgram } from './tools';

const BROWSERS = {
  Chromium: { executablePath, args: [...QUIET_FLAGS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])] },
  Firefox: {
    browser: 'firefox',
    executablePath: findProgram('firefox-esr', 'firefox'),
    // It looks no name up, and so reaches nothing but the tests' own addresses.
    extraPrefsFirefox: { 'network.dns.disabled': true },
  },
};

/** Registers the tests for each browser that is there. `newTab` opens one in a profile of its own. */
export function describeInBoth(tests: (newTab: () => Promise<any>) => void): void {
  for (const [name, options] of Object.entries<any>(BROWSERS)) {
    if (!options.executablePath && process.env.REQUIRE_BROWSER !== '1') continue;
    describeInBrowser(`in ${name}`, () => {
      let browser;
      beforeAll(async () => (browser = await (await import('puppeteer-core')).launch(options)));
      afterAll(() => browser?.close());
      tests(async () => (await browser.createBrowserContext()).newPage());
    });
  }
}
