import { parse } from 'csv-parse/sync';
import { consensus } from '../../../src/consensus/index.js';
import { verifyAuditRecord } from '../../../src/records/audit/verify.js';
import {
  accessibilityFaults,
  describeInBrowser,
  keepPicture,
  launchBrowser,
  VIEWPORTS,
} from '../../support/browser';
import { refillByHand } from '../../support/jobs';
import { LABELS, labellingOn, linesOf, truthOf, wrongly } from '../../support/labelling';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();
const { post, save, work, takeTest, hiresOf, followUpOf } = labellingOn(market);
const reason = 'Made up';
const refill = { rounds: 3, biddingSeconds: 600 };
const all = (state, count = 10) => Array(count).fill(state).join(' ');
const numbersOf = async ({ worker, path }) =>
  (await worker.list(`${path}/items`)).map(({ input }) => input.n).filter((n) => n < 1000);

describe('overlap', () => {
  test.each([
    [{ overlap: 3, itemsPerLot: undefined }, 'overlap: needs itemsPerLot'],
    [{ overlap: 11 }, 'overlap: must be a whole number from 1 to 10'],
    [{ overlap: 3, lots: 4 }, 'lots: must be a multiple'],
    [{ overlap: 3, hiringCap: 3 }, 'overlap: cannot go with'],
    [{ overlap: 3, lots: 6 }, 'itemsPerLot: needs 2 × 10 free items'],
    [{ overlap: 2, maxOverlap: 4 }, 'maxOverlap: needs refill'],
    [{ overlap: 3, maxOverlap: 2, refill }, 'maxOverlap: needs to be at least'],
    [{ overlap: 2, confidence: 0.9 }, 'confidence: needs maxOverlap'],
    [{ overlap: 2, maxOverlap: 4, refill, confidence: 80 }, 'confidence: must be a number from 0 to 1'],
    [{ overlap: 2, maxOverlap: 4, refill, price: 100, budget: 299 }, 'budget: must be at least 300'],
  ])('refuses %j, and holds nothing', async (terms, detail) => {
    const { requester, open, states } = await post();
    await expect(open(terms)).rejects.toThrow(detail);
    expect([await states(), (await market.balance(requester)).held]).toEqual([all('f0'), 0]);
  });

  test('gives each item to so many different workers, without labels too, and its record verifies', async () => {
    const { requester, path, open, hire, states } = await post({ items: 25, labels: null });
    const round = await open({ overlap: 3, maxLotsEach: 50 });
    expect(round).toMatchObject({ lots: 9, maxLotsEach: 3, checksPerLot: 0, maxPayment: 666 });
    const hires = await hire(round, [9, 2, 3, 9]);
    expect([hires.map(({ lots }) => lots), await states()]).toEqual([[3, 2, 3, 1], all('d3', 25)]);
    for (const hired of hires) await work(hired, ({ n }) => ({ n, by: hired.id }));
    const results = linesOf(await requester.get(`${path}/results`));
    expect(new Set(results.map(({ input, workerId }) => `${input.n} ${workerId}`)).size).toBe(75);
    expect(
      results.filter(({ input, result, hireId }) => input.n !== result.n || hireId !== result.by),
    ).toEqual([]);
    expect((await requester.list(`${path}/items?state=answered`, 7))[24]).toMatchObject({
      hireCount: 3,
      hireId: null,
      result: null,
    });
    expect(verifyAuditRecord(await market.operator.get(`${round.path}/audit`)).record.bidCount).toBe(4);
    expect(await requester.verdict('GET', `${path}/labels`)).toBe('409 wrong_state');
  });

  test('an item stays with its chain while anyone has it, and is free once the last has left', async () => {
    const { requester, open, hire, states } = await post();
    const round = await open({ overlap: 3 });
    const [first, ...others] = await hire(round, [1, 1, 1]);
    await save(first, truthOf, 4);
    await first.worker.post(`${first.path}/decline`);
    expect(await states()).toBe(all('s2'));
    await Promise.all(others.map(({ worker, path }) => worker.post(`${path}/decline`)));
    expect(await states()).toBe(all('f0'));
    await requester.post(`${first.path}/approve`, { late: true });
    expect((await states()).split(' ').sort().join(' ')).toBe(`${all('f0', 6)} ${all('s1', 4)}`);
    expect(await refillByHand(requester, round)).toMatchObject({
      lots: 3,
      maxLotsEach: 1,
      budget: 6000,
      overlap: 3,
    });
  });

  test('a follow-up holds its items against a leaver, and gives them back when it is cancelled', async () => {
    const { requester, open, hire, states } = await post();
    const round = await open({ overlap: 3 });
    const hires = await hire(round, [1, 1]);
    const cancelled = await refillByHand(requester, round, { early: true });
    expect([cancelled.lots, await states()]).toEqual([1, all('r2')]);
    await requester.post(`${cancelled.path}/cancel`);
    expect(await states()).toBe(all('s2'));
    const followUp = await refillByHand(requester, round, { early: true });
    for (const { worker, path } of hires) await worker.post(`${path}/decline`);
    expect(await states()).toBe(all('r0'));
    expect(await hires[0].worker.verdict('PUT', `${followUp.path}/bid`, { amount: 1 })).toBe(
      '403 requirement_not_met',
    );
    await hire(followUp, []);
    expect(await states()).toBe(all('f0'));
  });

  test('follow-ups buy more answers where the label is in doubt, as far as the money goes', async () => {
    const { requester, open, hire, states, labels } = await post({ items: 40, known: 16 });
    const round = await open({
      overlap: 2,
      maxOverlap: 4,
      refill,
      price: 100,
      budget: undefined,
      checksPerLot: 4,
    });
    expect(round).toMatchObject({ lots: 8, budget: 1200, maxPayment: 100, confidence: 0.8 });
    const [careful, careless] = await hire(round, [4, 4]);
    await work(careful);
    await work(careless, (input) => (input.n < 6 ? wrongly : truthOf)(input));

    const followUp = await followUpOf(round);
    expect(followUp).toMatchObject({ lots: 1, budget: 100, price: 100, maxLotsEach: 1 });
    const [third] = await hire(followUp, [5]);
    const dealt = await numbersOf(third);
    expect([dealt.length, dealt.filter((n) => n < 6).length]).toEqual([10, 6]);
    await third.worker.post(`${third.path}/decline`);
    const [fourth] = await hire(await followUpOf(round), [1]);
    await work(fourth);
    expect((await labels()).map(({ label }) => label)).toEqual(range(40).map((n) => truthOf({ n })));

    // Only a rejection that is final leaves its items short.
    await requester.post(`${careless.path}/reject`, { reason, amount: 400 });
    expect(await states()).not.toContain('s');
    await market.lapse(careless);
    const last = await followUpOf(round);
    expect(last).toMatchObject({ lots: 3, budget: 300 });
    for (const hired of await hire(last, [2])) await work(hired);
    expect((await states()).match(/s1/g)).toHaveLength(10);
    expect((await labels()).length).toBe(40);
    expect((await refillByHand(requester, round, { addBudget: 50 })).budget).toBe(100);
  });
});

describe('what the requester gets', () => {
  async function finishedJob(title = 'Cat or dog?') {
    const job = await post({ title, items: 30, known: 16, testItems: 6, valuation: 'accuracy' });
    const round = await job.open({ overlap: 3, checksPerLot: 3 });
    const workers = await Promise.all(
      range(4).map((n) => market.worker({ name: `Made-up <b>worker</b> ${n}` })),
    );
    const ways = range(4).map((n) => (input) => (input.n % 9 < n ? wrongly : truthOf)(input));
    const tests = [];
    for (const [n, worker] of workers.entries()) {
      await takeTest(
        worker,
        job.path,
        (input) => (tests.push({ item: input.n, worker: worker.id, label: ways[n](input) }), ways[n](input)),
      );
      await market.bid(worker, round, 100, n === 0 ? 3 : 2);
    }
    await market.close(job.requester, round);
    const hires = await hiresOf(job.requester, round, workers);
    for (const [n, hire] of hires.entries()) await work(hire, ways[n]);
    return { ...job, hires, tests };
  }

  test('the labels are the library’s, of the tests and of the last submissions that stand', async () => {
    const { requester, path, hires, tests, labels } = await finishedJob();
    const answersOf = async ({ worker, path }) =>
      (await worker.list(`${path}/items`)).map(({ input, result }) => ({
        item: input.n,
        worker: worker.id,
        label: result,
      }));
    const submitted = await Promise.all(hires.map(answersOf));
    async function expectConsensusOf(counted) {
      const answers = [...tests, ...counted.flat()];
      const known = answers
        .filter(({ item }) => item >= 1000)
        .map(({ item }) => ({ item, label: truthOf({ n: item }) }));
      // The trust depends on the order of a known item's answers, and the workers' accuracies do not.
      const expected = consensus({ labels: LABELS, answers, known });
      const found = await labels();
      expect(found.map(({ externalId, answerCount }) => [externalId, answerCount])).toEqual(
        expected.items
          .toSorted((a: any, b: any) => a.item - b.item)
          .map(({ item, answerCount }) => [`i${item}`, answerCount]),
      );
      for (const { input, label } of found.filter(({ confidence }) => confidence > 0.6))
        expect(label).toBe(expected.items.find(({ item }) => item === input.n).label);
      for (const { workerId, accuracy, checks } of await requester.list(`${path}/workers`, 3)) {
        const isCounted = counted.some(([{ worker }]) => worker === workerId);
        const estimate = expected.workers.find(({ worker }) => worker === workerId).accuracy;
        expect(accuracy).toBeCloseTo(isCounted ? estimate : checks.right / checks.asked, 9);
      }
    }
    await expectConsensusOf(submitted);
    await requester.post(`${hires[3].path}/reject`, { reason });
    await requester.post(`${hires[0].path}/revise`, { reason });
    await save(hires[0], wrongly);
    await expectConsensusOf(submitted.slice(0, 3));
    await hires[0].worker.post(`${hires[0].path}/submit`);
    await expectConsensusOf([await answersOf(hires[0]), ...submitted.slice(1, 3)]);

    expect((await requester.list(`${path}/workers`))[0]).toMatchObject({
      workerId: hires.map(({ workerId }) => workerId).sort()[0],
      test: { asked: 6 },
      currency: 'USD',
    });
    expect(
      (await requester.list(`${path}/workers`)).find(({ workerId }) => workerId === hires[0].workerId),
    ).toMatchObject({
      checks: { asked: 9, right: 9 },
      answerCount: 39,
      earned: hires[0].payment,
    });
  });

  test('the consensus is worked out again only after something that it counts has changed', async () => {
    const { requester, path, hires, labels } = await finishedJob();
    const before = await labels();
    await market.sql(
      `UPDATE answers SET result = '"cat"' WHERE hire_id = ANY ($1)`,
      hires.map(({ id }) => id),
    );
    await requester.post(`${hires[0].path}/approve`);
    expect(await labels()).toEqual(before);
    const [known] = await requester.list(`${path}/items?state=known`);
    await requester.patch(`${path}/items/${known.id}`, { known: 'dog' });
    expect(new Set((await labels()).map(({ label }) => label))).toEqual(new Set(['cat']));
  });

  test('a flat file has a column for each field, and loses nothing', async () => {
    const { requester, path, open, hire } = await post({ items: 0, known: 0, labels: ['=cat', 'dog'] });
    const inputs = [
      { url: '=1+1', size: { w: 2 } },
      { url: 'b', constructor: 1, ['x'.repeat(101)]: 5 },
      'plain',
    ];
    await requester.post(
      `${path}/items`,
      inputs.map((input, n) => ({ externalId: `i${n}`, input })),
    );
    await work((await hire(await open({ lots: 1 }), [1]))[0], () => '=cat');
    const table = async (file) => parse(await requester.get(`${path}/${file}`), { bom: true });
    const flat = [
      [
        'externalId',
        'input',
        'input.url',
        'input.size',
        'input.constructor',
        expect.stringMatching(/label|result/),
      ],
      ['i0', '', "'=1+1", '{"w":2}', '', "'=cat"],
      ['i1', `{"${'x'.repeat(101)}":5}`, 'b', '', '1', "'=cat"],
      ['i2', 'plain', '', '', '', "'=cat"],
    ];
    for (const file of ['labels', 'results'])
      expect((await table(`${file}/csv?flat=true`)).map((row) => row.slice(0, 6))).toEqual(flat);
    expect((await table('labels/csv')).slice(0, 2)).toEqual([
      ['externalId', 'input', 'label', 'confidence', 'answerCount'],
      ['i0', JSON.stringify(inputs[0]), "'=cat", expect.stringMatching(/^0\.\d{4}$/), '1'],
    ]);
  });

  test('the report has its figures at every stage, and users’ text as text', async () => {
    const empty = await post({ items: 0, labels: null });
    const { requester, path } = await finishedJob('<i>Cat</i>');
    const pages = [await empty.requester.get(`${empty.path}/report`), await requester.get(`${path}/report`)];
    for (const page of pages) expect(page).not.toMatch(/NaN|undefined|Infinity|<b>|<i>/);
    expect(pages[1].replace(/<[^>]+>|\s+/g, ' ').replace(/ +/g, ' ')).toMatch(
      /Labelled 30 of 30 items 3\.0 answers each.*Cost of 1,000 labels.*only as good as the known items are typical.*Accuracy against pay/,
    );
  });

  describeInBrowser('in a browser', () => {
    test('the report is accessible, and fits a phone', async () => {
      const { requester, path } = await finishedJob();
      const browser = await launchBrowser();
      try {
        for (const { name, ...viewport } of VIEWPORTS) {
          const page = await browser.newPage({ viewport });
          await page.setContent(await requester.get(`${path}/report`));
          await keepPicture(page, `task-report-${name}`);
          expect(await accessibilityFaults(page)).toEqual([]);
          expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
        }
      } finally {
        await browser.close();
      }
    });
  });
});
