import { jobsOn } from '../../support/jobs';
import { labellingOn, wrongly } from '../../support/labelling';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';

const market = useService();
const { operator } = market;
const { labelling, answer } = jobsOn(market);
const reason = 'Made up';

const sendFile = ({ worker, path }) =>
  worker.send('POST', `${path}/files?name=work.csv`, 'Made up', { 'content-type': 'text/csv' });
const hireWithItems = async (task = {}) => (await labelling({ task })).hires[0];

describe('a screen-out code', () => {
  const task = {
    completionCodes: ['DONE'],
    approveOnCode: true,
    screenOut: { codes: ['OUT'], payment: 150 },
  };
  const inReview = { status: 'submitted', screenedOut: false, codeMatches: false };

  test('does not replace a result that was submitted, nor one that was then taken back', async () => {
    const { worker, path } = await market.hire({ task });
    for (const result of ['The whole translation', null]) {
      await worker.post(`${path}/submit`, { result, code: 'forgotten' });
      await expect(worker.post(`${path}/submit`, { code: 'OUT' })).rejects.toThrow(
        '409: That is a screen-out',
      );
      expect(await worker.get(path)).toMatchObject({ ...inReview, earned: 1000 });
    }
  });

  test('that comes with work sends it to review, with a warning', async () => {
    const hire = await market.hire({ task });
    await sendFile(hire);
    expect(await hire.worker.post(`${hire.path}/submit`, { code: 'out' })).toMatchObject({
      ...inReview,
      earned: 1000,
      warning: expect.stringContaining('screen-out code'),
    });
  });

  test('is explained on the worker’s page, where it was not taken', async () => {
    const hire = await hireWithItems(task);
    await answer(hire);
    const visitor = await Visitor.signedIn(market, hire.worker);
    for (let tries = 0; tries < 2; tries++) {
      const page = await visitor.submit(`/crew/hires/${hire.id}/submit`, { code: 'OUT' });
      expect(page).toContain('is for people who are screened out');
      expect(page).toContain('You earn $10.00 once it is approved');
    }
  });
});

describe('a file', () => {
  test('is taken for an appeal of a hire that was cut short, and not after it', async () => {
    const hire = await hireWithItems();
    const { requester, worker, path } = hire;
    await answer(hire, 1);
    await requester.post(`${path}/release`, { reason });
    await requester.post(`${path}/reject`, { reason });
    await worker.post(`${path}/appeal`);
    expect((await sendFile(hire)).status).toBe(201);
    await operator.post(`${path}/ruling`, { decision: 'reject' });
    expect((await sendFile(hire)).status).toBe(409);
  });

  test('is refused once the requester has cut the pay, but for an appeal', async () => {
    const released = await market.hire();
    await released.requester.post(`${released.path}/release`, { reason, amount: 1 });
    const screenedOut = await market.hire({ task: { screenOut: { codes: ['OUT'], payment: 1 } } });
    await screenedOut.worker.post(`${screenedOut.path}/submit`, { code: 'OUT' });
    for (const hire of [released, screenedOut])
      expect((await sendFile(hire)).body).toMatchObject({
        code: 'wrong_state',
        detail: expect.stringContaining('0.01 USD of 10.00 USD'),
      });
    const page = await (
      await Visitor.signedIn(market, released.worker)
    ).read(`/crew/hires/${released.id}/files`);
    expect([page.includes('Send the file'), page.includes('takes no more files')]).toEqual([false, true]);

    await screenedOut.requester.post(`${screenedOut.path}/reject`, { reason });
    await screenedOut.worker.post(`${screenedOut.path}/appeal`);
    expect((await sendFile(screenedOut)).status).toBe(201);
  });
});

test.each([
  [3, 'dog,dog,dog,cat', 2],
  [0, 'cat,cat,cat,cat', 1],
])('a revision with %d changed answers stands when the time ends', async (changed, answers, submissions) => {
  const hire = await hireWithItems();
  const { requester, worker, path } = hire;
  await answer(hire);
  await worker.post(`${path}/submit`);
  await requester.post(`${path}/revise`, { reason });
  if (changed > 0) await answer(hire, changed, 'dog');
  await market.lapse(hire);
  const firstOf = async (query) =>
    (await operator.list(`${path}/items${query}`))
      .slice(0, 4)
      .map(({ result }) => result)
      .join();
  expect([await firstOf(''), await firstOf('?submission=1')]).toEqual([answers, 'cat,cat,cat,cat']);
  expect(await operator.list(`${path}/submissions`)).toHaveLength(submissions);
  expect(await operator.get(path)).toMatchObject({ status: 'submitted', earned: 1000 });
});

test('a code that is added approves the hire whose checks have passed, and no other', async () => {
  const { post, save } = labellingOn(market);
  const job = await post({ items: 20, known: 20, completionCodes: ['DONE'], approveAtAccuracy: 80 });
  const round = await job.open({ lots: 2, checksPerLot: 5 });
  const hires = await job.hire(round, [1, 1]);
  await save(hires[0]);
  await save(hires[1], wrongly);
  for (const { worker, path } of hires) await worker.post(`${path}/submit`, { code: 'OTHER' });
  await job.requester.patch(round.path, { completionCodes: ['OTHER'] });
  expect(await Promise.all(hires.map(({ path }) => operator.get(path)))).toMatchObject([
    { status: 'approved', codeMatches: true },
    { status: 'submitted', codeMatches: true },
  ]);
});

test('a rating that the operator strikes cannot be given again', async () => {
  const { requester, path } = await market.approvedHire();
  await requester.post(`${path}/rate`, { rating: 1 });
  await operator.delete(`${path}/rating`);
  await expect(requester.post(`${path}/rate`, { rating: 1 })).rejects.toThrow('409: The operator has struck');
});

test('a bonus that repeats an earlier one is paid, with a warning', async () => {
  const { requester, path } = await market.approvedHire();
  const pay = (amount) => requester.post(`${path}/bonuses`, { amount, reason });
  const [first, other, repeat] = [await pay(250), await pay(300), await pay(250)];
  expect([first.warning, other.warning]).toEqual([undefined, undefined]);
  expect(repeat).toMatchObject({ status: 'approved', warning: expect.stringContaining(first.id) });
});

test('a requester’s record counts releases, which a late approval does not undo', async () => {
  const { requester, hires, round } = await labelling({ items: 20, offers: [1, 1] });
  for (const { path } of hires) await requester.post(`${path}/release`, { reason });
  await requester.post(`${hires[0].path}/approve`, { late: true, amount: 1 });
  const { worker } = hires[1];
  expect((await worker.get(round.path)).requesterRecord).toMatchObject({ released: 2 });
  expect(await (await Visitor.signedIn(market, worker)).read(`/crew/rounds/${round.id}`)).toContain(
    'released 2',
  );
});

test('an appeal that has waited for a week alerts the operator', async () => {
  const { requester, worker, path, id } = await market.submittedHire();
  await requester.post(`${path}/reject`, { reason });
  await worker.post(`${path}/appeal`);
  const alerts = async () => [
    /^crewbid_appeals_overdue (\d+)/m.exec(await operator.get('/metrics'))?.[1],
    (await operator.get('/admin')).includes('1 appeal has waited for more than 7 days'),
  ];
  const age = (by) =>
    market.sql('UPDATE hires SET appealed_at = appealed_at - $2::interval WHERE id = $1', id, by);
  expect(await alerts()).toEqual(['0', false]);
  await age('6 days 23 hours');
  expect(await alerts()).toEqual(['0', false]);
  await age('2 hours');
  expect(await alerts()).toEqual(['1', true]);
  await operator.post(`${path}/ruling`, { decision: 'approve' });
  expect(await alerts()).toEqual(['0', false]);
});
