import { spawnSync } from 'node:child_process';
import { MAIN } from '../../cli/offline-command';
import {
  accessibilityFaults,
  describeInBrowser,
  keepPicture,
  launchBrowser,
  VIEWPORTS,
} from '../../support/browser';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';

const market = useService({ DEFAULT_MECHANISM: 'market' });
const { operator } = market;
const SLOTS = { translator: 2, editor: 1, designer: 1 };

/** A cleared round. Each bid is `skill:amount`, or `skill:amount:value`. */
async function play(bids: string, terms = {}, fields = {}) {
  const requester = await market.requester();
  const task = await market.task(requester, fields);
  const offers = bids.split(' ').map((bid) => bid.split(':'));
  const workers = await Promise.all(offers.map(([skill]) => market.worker({ skills: [skill] })));
  const roster = workers.map(({ id }, n) => ({ workerId: id, value: Number(offers[n][2] ?? 50) }));
  await requester.put(`/v1/tasks/${task.id}/roster`, roster);
  const round = await market.round(requester, { budget: 40_000, skillSlots: SLOTS, ...terms }, task);
  for (const [n, worker] of workers.entries()) await market.bid(worker, round, Number(offers[n][1]));
  await market.close(requester, round);
  return { requester, workers, round, outcome: (await requester.get(round.path)).outcome };
}

test('each trade is hired at its going price, each bidder is told why, and the record verifies', async () => {
  const { requester, workers, round, outcome } = await play(
    'translator:4000 translator:4000 translator:4100 editor:2000 editor:2100 designer:10200 designer:10400',
  );
  expect(round).toMatchObject({ mechanism: 'market', maxPayment: 20_000 });
  expect(outcome).toMatchObject({ totalPayment: 20_700, guarantee: null, unfilled: [] });
  expect(await market.balance(requester)).toEqual({ available: 979_300, held: 20_700 });
  const resultOf = async (n) => (await workers[n].get(`${round.path}/bid`)).result;
  expect(await resultOf(5)).toMatchObject({ skill: 'designer', payment: 10_400, paySetBy: 'rival' });
  expect(await resultOf(6)).toMatchObject({
    reason: 'outranked',
    detail: expect.stringContaining('asked less for their value'),
    highestWinningAmount: 10_199,
  });

  const record = await operator.get(`${round.path}/audit`);
  expect(record).toMatchObject({ formatVersion: 3, outcome: { guarantee: 3, maxPayment: 20_000 } });
  const verify = () =>
    spawnSync(process.execPath, [MAIN, 'verify', '-'], { input: JSON.stringify(record), encoding: 'utf8' });
  expect(verify()).toMatchObject({ status: 0, stderr: '' });
  record.outcome.hires[0].payment++;
  expect(verify()).toMatchObject({ status: 1, stderr: expect.stringContaining('/outcome/hires/0/payment') });
});

test('as the default, it leaves lots, a thrift and a price to frugal, and conflicts to classic', async () => {
  const [requester, a, b] = [await market.requester(), await market.worker(), await market.worker()];
  const path = `/v1/tasks/${(await market.task(requester)).id}/rounds/preview`;
  const previews = await Promise.all(
    [{}, { lots: 2 }, { thrift: 30 }, { price: 5 }, { conflicts: [[a.id, b.id]] }].map((terms) =>
      requester.post(path, { budget: 100, ...terms }),
    ),
  );
  expect(previews.map(({ mechanism, guarantee }) => `${mechanism} ${guarantee}`)).toEqual([
    'market null',
    'frugal 2',
    'frugal 5',
    'frugal undefined',
    'classic 4',
  ]);
});

test('rounds that differ only in their losing bids look the same to the requester and the winner', async () => {
  const common = 'editor:2000 editor:2100 translator:15000 translator:19000 translator:19000';
  const views = [];
  for (const losers of [
    'designer:20001',
    'designer:39000:7 designer:25000:900 editor:9000:3 editor:20000:400',
  ]) {
    const { requester, workers, round } = await play(`${common} ${losers}`, {
      budget: 30_000,
      maxPayment: 20_000,
    });
    const paths = ['', '/hires', '/hires/csv', '/report'].map((end) => round.path + end);
    const seen = await Promise.all([
      ...[...paths, `/v1/rounds?taskId=${round.taskId}`, '/v1/events', '/v1/payouts'].map((path) =>
        requester.get(path),
      ),
      workers[0].get(round.path),
    ]);
    views.push(
      JSON.stringify(seen)
        .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\dT[\d:.]+Z|[cC]ursor":"[^"]*/g, '')
        .replace(/\s+/g, ' '),
    );
    views.push((await operator.get(`${round.path}/audit`)).outcome.guarantee);
  }
  expect(views[2]).toBe(views[0]);
  expect([views[1], views[3]]).toEqual([3, 268]);
});

describe('places that stay empty', () => {
  const BIDS = 'editor:2000 translator:9000 translator:9000 designer:30000';
  const TERMS = {
    budget: 15_000,
    maxPayment: 10_000,
    skillSlots: { ...SLOTS, '<b>cook': 1 },
    publicAudit: true,
  };

  test('are shown with their reasons to the requester and the operator, and to no worker', async () => {
    const { requester, workers, round, outcome } = await play(BIDS, TERMS);
    expect(outcome.unfilled).toEqual([
      { skill: '<b>cook', places: 1, reason: 'no_bids' },
      { skill: 'designer', places: 1, reason: 'above_ceiling' },
      { skill: 'translator', places: 2, reason: 'passed_over' },
    ]);
    expect((await requester.list(`/v1/rounds?taskId=${round.taskId}`))[0].outcome).toEqual(outcome);
    for (const page of [
      await requester.get(`${round.path}/report`),
      await operator.get(`/admin/rounds/${round.id}`),
    ]) {
      expect(page).toContain(
        '2 places for translator stayed empty. A suitable worker bid, but the budget ran out',
      );
      expect(page).toContain('1 place for &lt;b&gt;cook stayed empty');
    }
    for (const reader of [workers[0], await market.requester()])
      expect((await reader.get(round.path)).outcome).not.toHaveProperty('unfilled');
    expect(await workers[0].get(`${round.path}/report`)).not.toContain('stayed empty');
  });

  test.each(['classic', 'competitive', 'frugal'])('are shown under %s too', async (mechanism) => {
    const { outcome } = await play('a:10 a:900', {
      mechanism,
      skillSlots: undefined,
      hiringCap: 3,
      maxPayment: 500,
    });
    expect(outcome.unfilled).toEqual([{ skill: null, places: 2, reason: 'above_ceiling' }]);
  });

  test('have no reason where the round is for named workers', async () => {
    const { requester, round, outcome } = await play(
      BIDS,
      { ...TERMS, publicAudit: false },
      { requirements: { rosterOnly: true } },
    );
    expect(outcome.unfilled.map(({ reason }) => reason)).toEqual([null, null, null]);
    expect(await requester.get(`${round.path}/report`)).not.toContain('suitable worker');

    const earlier = await market.approvedHire({ requester });
    const again = await market.round(
      requester,
      { hiringCap: 1 },
      { requirements: { approvedFor: [earlier.round.taskId] } },
    );
    await market.bid(earlier.worker, again, 10_001);
    expect((await market.close(requester, again)).outcome.unfilled).toEqual([
      { skill: null, places: 1, reason: null },
    ]);
  });

  describeInBrowser('in a browser', () => {
    test('the report, the console and a loser’s pages are accessible, and fit a phone', async () => {
      const { requester, workers, round } = await play(`${BIDS} editor:2500`, {
        ...TERMS,
        publicAudit: false,
      });
      const visitor = await Visitor.signedIn(market, workers[4]);
      const pages = {
        report: await requester.get(`${round.path}/report`),
        console: await operator.get(`/admin/rounds/${round.id}`),
        loser: (await visitor.get(`/crew/rounds/${round.id}`)).markup,
        profile: (await visitor.get('/crew/profile')).markup,
      };
      const browser = await launchBrowser();
      try {
        for (const [name, markup] of Object.entries(pages))
          for (const viewport of VIEWPORTS) {
            const page = await browser.newPage({ viewport });
            await page.setContent(markup);
            await keepPicture(page, `market-${name}-${viewport.name}`);
            expect([name, await accessibilityFaults(page)]).toEqual([name, []]);
            expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
          }
      } finally {
        await browser.close();
      }
    });
  });
});
