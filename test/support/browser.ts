import type { Result } from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { findProgram } from './tools';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const VIEWPORTS = [
  { name: 'desktop', width: 1280, height: 900 },
  { name: 'phone', width: 360, height: 740 },
];

export const executablePath = findProgram(...NAMES);

/**
 * A `describe` that registers nothing in the quick suite, or on a machine without Chromium, unless REQUIRE_BROWSER=1
 * makes that a failure. Jest fails a file with no tests, so put it in a file that has others.
 */
export function describeInBrowser(name: string, tests: () => void): void {
  if (globalThis.IS_QUICK_SUITE) return;
  if (executablePath !== undefined || process.env.REQUIRE_BROWSER === '1') describe(name, tests);
}

export async function launchBrowser(): Promise<Browser> {
  if (executablePath === undefined) throw new Error(`None of ${NAMES.join(', ')} is on PATH`);
  // Loading it takes a second, which a file whose browser tests are left out need not spend.
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}

/** What axe-core finds wrong with the page as it stands, of any weight. The page must allow script. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate((await import('axe-core')).source);
  // Every rule still runs. Describing each element that passes would take most of the time.
  const run = `axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)`;
  const violations = await page.evaluate<Result[]>(run);
  return violations.map(({ id, impact, nodes }) => `${id} (${impact}): ${nodes[0].html.slice(0, 200)}`);
}

/** Set SCREENSHOTS to a folder to keep a picture of each page. */
export async function keepPicture(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
}

/** Shorthand for the worker's pages, or those at another `home`, in the browser that `browserOf` returns. */
export function pagesIn(market, browserOf, home = '/crew') {
  const click = (page, name) =>
    page.getByRole('button', { name }).or(page.getByRole('link', { name })).first().click();
  const sees = (page, text) => page.getByText(text).first().waitFor();

  async function pageOf(account, options = {}) {
    const page = await browserOf().newPage(options);
    await page.goto(`${market.url}${home}/sign-in`);
    for (const fold of await page.getByText('I have a key').all()) await fold.click();
    await page.getByLabel('Your key').fill(account.key);
    await page.keyboard.press('Enter');
    await page.waitForURL(`**${home}`);
    return page;
  }

  /** Each visit is a path, and may have a button and the words that follow it. Only colours differ in the dark, and only layout on a phone. */
  async function faultsOf(label, page, visits) {
    const faults = [];
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    for (const [name, visit] of Object.entries<any>(visits)) {
      const [path, button, next = 'Nothing was changed'] = [visit].flat();
      if (path !== undefined) await page.goto(`${market.url}${home}${path}`);
      if (button) await click(page, button).then(() => sees(page, next));
      if (/Not found|went wrong/.test(await page.title()) !== (name === 'missing'))
        faults.push(`${name} is no page`);
      for (const { name: width, ...size } of VIEWPORTS) {
        await page.setViewportSize(size);
        await page.emulateMedia({ colorScheme: width === 'phone' ? 'dark' : 'light' });
        if ((await page.evaluate('document.documentElement.scrollWidth')) > size.width)
          faults.push(`${name} overflows a ${width}`);
        await keepPicture(page, `${home.slice(1)}-${label}-${name}-${width}`);
        faults.push(...(await accessibilityFaults(page)).map((fault) => `${name}, ${width}: ${fault}`));
      }
    }
    return faults;
  }

  return { click, sees, pageOf, faultsOf };
}
