import type { Browser } from 'playwright-core';
import { type Bid, clear, type Terms } from '../../src/auction/index.js';
import { renderReport, type ReportInput } from '../../src/records/report/report.js';
import { describeInBrowser, launchBrowser, VIEWPORTS } from '../support/browser.js';
import { madeUpBids, TERMS } from './made-up-round.js';

const BIDS = madeUpBids(60);

function inputFor(bids: Bid[], terms: Terms = TERMS): ReportInput {
  return { title: 'Made-up round', currency: 'USD', terms, outcome: clear({ ...terms, bids }) };
}

const textOf = (page: string) => page.replace(/<style>[^]*<\/style>|<[^>]*>/g, ' ').replace(/\s+/g, ' ');

test('says who was hired and paid, the spend, the slots and the guarantee', () => {
  const terms = { budget: 10_000, skillSlots: { French: 3, german: 1 }, mechanism: 'competitive' as const };
  const bids = [1, 2].map((n) => ({ worker: `worker-${n}`, amount: 100, value: 5, skills: ['french'] }));
  const names = new Map([['worker-1', 'Wörker 🌍']]);
  const text = textOf(renderReport({ ...inputFor(bids, terms), names, values: new Map([['worker-1', 5]]) }));
  expect(text).toContain('Wörker 🌍 French 5 50.00 worker-2 French 50.00 All hires 10 100.00');
  expect(text).toContain('of a budget of 100.00, with 0.00 left');
  expect(text).toContain('French 2 of 3 german 0 of 1');
  expect(text).toContain('At least 1/3 of the best value');
});

test.each([
  [250, 'USD', '2.50'],
  [5, 'USD', '0.05'],
  [500, 'JPY', '500'],
  [1250, 'KWD', '1.250'],
])('shows a payment of %d in %s as %s', (budget, currency, text) => {
  const input = inputFor([{ worker: 'worker-1', amount: 1, value: 1 }], { budget });
  expect(textOf(renderReport({ ...input, currency }))).toContain(`worker-1 ${text} `);
});

test('without bids, does not depend on the clearing rate, which can be a losing bid', () => {
  const input = inputFor(BIDS);
  const otherRate = { ...input.outcome, rate: { amount: 4321, value: 17 } };
  expect(renderReport({ ...input, outcome: otherRate })).toBe(renderReport(input));
});

test('names no loser, even one in a conflict', () => {
  const input = inputFor(BIDS, {
    budget: 30_000,
    conflicts: BIDS.slice(1).map((bid) => [BIDS[0].worker, bid.worker]),
  });
  const names = new Map(BIDS.map(({ worker }) => [worker, worker]));
  const named = renderReport({ ...input, names, bids: BIDS }).match(/worker-\d+/g);
  expect(named).toEqual(input.outcome.hires.map((hire) => hire.worker));
});

test('escapes every text that people chose', () => {
  const markup = '<script>"';
  const terms = { budget: 100, skillSlots: { [markup]: 1 }, quotas: { [markup]: { [markup]: 1 } } };
  const bids = [{ worker: markup, amount: 1, value: 1, skills: [markup] }];
  expect(renderReport({ ...inputFor(bids, terms), title: markup, bids })).not.toContain('<script');
});

test.each<[string, Bid[]]>([
  ['no bids', []],
  ['no hires', [{ worker: 'worker-1', amount: 101, value: 1 }]],
  ['bids of nothing', [1, 2, 3].map((n) => ({ worker: `worker-${n}`, amount: 0, value: 1 }))],
  ['extremes', [0, 1, 2, 1e13].map((amount, n) => ({ worker: `worker-${n}`, amount, value: 1000 ** n }))],
])('draws a round with %s', (_, bids) => {
  const input = inputFor(bids, { budget: 100 });
  expect(renderReport(input) + renderReport({ ...input, bids })).not.toMatch(/NaN|Infinity|undefined|null/);
});

test('stays small for 200,000 bids and 40,000 hires', () => {
  const bids = madeUpBids(200_000);
  const page = renderReport({ ...inputFor(bids, { budget: 1e9, hiringCap: 40_000 }), bids });
  expect(page).toContain('The totals include 39,000 more');
  expect(page.length).toBeLessThan(500_000);
});

describeInBrowser('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  describe.each(VIEWPORTS)('at $name width', ({ width, height }) => {
    test.each([
      ['every bid', BIDS, '.dots.hired'],
      ['payments only', undefined, '.bars'],
    ])('the page with %s fits, draws, and loads nothing', async (_, bids, marks) => {
      const input = inputFor(BIDS);
      const names = new Map([[input.outcome.hires[0].worker, 'w'.repeat(200)]]);
      const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;
      const page = await browser.newPage({ viewport: { width, height } });
      const complaints: string[] = [];
      page.on('console', (message) => complaints.push(message.text()));
      page.on('request', (request) => complaints.push(request.url()));
      await page.setContent(
        renderReport({ ...input, title: 't'.repeat(200), names, bids }).replace('<head>', `<head>${policy}`),
      );

      expect(complaints).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      expect(await page.locator('tbody tr').count()).toBe(input.outcome.hires.length);
      const table = (await page.locator('table').boundingBox())!;
      expect(table.x + table.width).toBeLessThan(width);
      expect((await page.locator(marks).boundingBox())!.width).toBeGreaterThan(20);
    });

    test('large figures stay whole, and a long list does not bury the promises', async () => {
      const bids = madeUpBids(500).map((bid) => ({
        ...bid,
        amount: bid.amount * 1e4,
        value: bid.value * 1e4,
      }));
      const page = await browser.newPage({ viewport: { width, height } });
      await page.setContent(renderReport({ ...inputFor(bids, { budget: 1e11 }), bids }));
      const boxOf = async (selector: string) => (await page.locator(selector).last().boundingBox())!;

      expect((await boxOf('.figure')).height).toBeLessThan(40);
      const payment = await boxOf('tbody td');
      expect(payment.x + payment.width).toBeLessThan(width);
      expect((await boxOf('.promises')).y).toBeLessThan(3 * height);
    });
  });
});
