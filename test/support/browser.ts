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
