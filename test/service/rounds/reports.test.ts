import { parse } from 'csv-parse/sync';
import { accessibilityFaults, describeInBrowser, keepPicture, launchBrowser } from '../../support/browser';
import { labellingOn, wrongly } from '../../support/labelling';
import { useService } from '../../support/service';
import { textOf } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const { post, work, takeTest, hiresOf } = labellingOn(market);
const reason = 'Made up';

async function splitHire() {
  const hire = await market.submittedHire({ payment: 1000, terms: { publicAudit: true } });
  await hire.requester.post(`${hire.path}/reject`, { reason });
  await hire.worker.post(`${hire.path}/appeal`, { reason });
  await market.operator.post(`${hire.path}/ruling`, { decision: 'reject', reason, amount: 400 });
  return hire;
}

/** Of its four hires, one is approved, one screened out, one has declined and one is at work. */
async function survey() {
  const requester = await market.requester();
  const workers = await Promise.all(range(4).map(() => market.worker()));
  const round = await market.round(
    requester,
    { price: 300, hiringCap: 4 },
    { completionCodes: ['DONE'], screenOut: { codes: ['OUT'], payment: 25 }, approveOnCode: true },
  );
  for (const worker of workers) await market.bid(worker, round);
  await market.close(requester, round);
  const [done, out, gone] = await hiresOf(requester, round, workers);
  await done.worker.post(`${done.path}/submit`, { code: 'DONE' });
  await out.worker.post(`${out.path}/submit`, { code: 'OUT' });
  await gone.worker.post(`${gone.path}/decline`);
  return { requester, round, report: await requester.get(`/v1/tasks/${round.taskId}/report`) };
}

test('a round’s report counts what was earned, and tells a bidder only what was awarded', async () => {
  const { requester, worker, round } = await splitHire();
  const report = textOf(await requester.get(`${round.path}/report`));
  expect(report).toContain('Spent 4.00 USD of a budget of 10.00, with 6.00 left');
  expect(report).toMatch(/Paid, USD Made-up worker 50 0\.00 4\.00 of 10\.00 All hires 50 4\.00/);
  const ofBidder = textOf(await worker.get(`${round.path}/report`));
  expect(ofBidder).toMatch(/Awarded 10\.00 USD.*Awarded, USD You 50 0\.00 10\.00 All hires/);
  expect(ofBidder).not.toMatch(/Spent|Paid,/);
});

test('a survey’s files tell its screen-outs, and its report is of its hires', async () => {
  const { requester, round, report } = await survey();
  for (const file of [`${round.path}/hires/csv`, '/v1/hires/csv']) {
    const rows = parse<any>(await requester.get(file), { bom: true, columns: true });
    expect(rows.map((row) => row.screened_out)).toEqual(['false', 'true', 'false', 'false']);
  }
  expect(textOf(report)).toMatch(
    /Approved 1 of 4 hires.*Approved 1 \(25%\).*At work 1 \(25%\).*Screened out 1 \(25%\).*Declined 1 \(25%\)/,
  );
  expect(textOf(report)).not.toMatch(/items|Answers/);
});

test.each([
  [4, 0, '0%'],
  [0, null, ''],
])('a spammer who passed the test and was rejected with %d checks has the accuracy %s', async (...given) => {
  const [checksPerLot, accuracy, cell] = given;
  const { requester, path, open } = await post({ known: 12, testItems: 6 });
  const round = await open({ lots: 1, checksPerLot });
  const worker = await market.worker();
  await takeTest(worker, path);
  await market.bid(worker, round, 1, 1);
  await market.close(requester, round);
  const [hire] = await hiresOf(requester, round, [worker]);
  await work(hire, wrongly);
  await requester.post(`${hire.path}/reject`, { reason });
  expect(await requester.list(`${path}/workers`)).toMatchObject([{ test: { right: 6 }, accuracy }]);
  const row = /Made-up worker.*/.exec(textOf(await requester.get(`${path}/report`)))[0];
  expect(/\d+%/.exec(row)?.[0] ?? '').toBe(cell);
});

describeInBrowser('in a browser', () => {
  test('the reports of a survey and of split pay are accessible', async () => {
    const { requester, round } = await splitHire();
    const reports = { survey: (await survey()).report, split: await requester.get(`${round.path}/report`) };
    const browser = await launchBrowser();
    try {
      for (const [name, report] of Object.entries(reports)) {
        const page = await browser.newPage();
        await page.setContent(report);
        await keepPicture(page, `report-${name}`);
        expect(await accessibilityFaults(page)).toEqual([]);
      }
    } finally {
      await browser.close();
    }
  });
});
