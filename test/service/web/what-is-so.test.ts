// The simulations read the pages in every state of a hire. These are the cases that they do not reach.
import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { range } from '../../support/wait.mjs';

const market = useService();
const { newcomer, hired, hiredFor } = pagesOn(market);
const buttonsOf = ({ markup }) => formsOf(markup).flatMap(({ buttons }) => Object.keys(buttons));

test('a notice is shown once, and no address alone can show one', async () => {
  const { visitor, page } = await hired();
  const { location } = await visitor.post(`${page}/submit`, { result: 'Done' });
  expect(await visitor.read(location)).toContain('Your work is submitted.');
  expect(await visitor.read(location)).not.toContain('Your work is submitted.');

  const operator = Visitor.operator(market);
  const held = await operator.post(`/admin/accounts/${(await market.worker()).id}/hold`);
  expect(await operator.read(held.location)).toContain('Their pay is on hold.');
  expect(await operator.read(held.location)).not.toContain('Their pay is on hold.');
});

test('pay that a release cut has its cause, the requester’s words and its sum', async () => {
  const { visitor, page, path, requester, answer } = await hiredFor(range(4));
  await answer(1);
  await requester.post(`${path}/release`, { reason: 'We have enough.' });
  expect(await visitor.read(page)).toMatch(
    /You were released with 1 of 4 items answered.*You earn \$2.50 of \$10.00.*Released because We have enough/,
  );
  await market.sql('UPDATE hires SET cut_short_cause = NULL');
  expect(await visitor.read(page)).toContain('The job ended early with 1 of 4 items answered');
});

test('a file that is sent after the end is seen only if it is paid for, and the page says so', async () => {
  const hire = await hired();
  await market.lapse(hire);
  const { visitor, page } = hire;
  expect(await visitor.read(`${page}/files`)).toContain('sees your files only if they pay');
  const { text } = await visitor.follow(await visitor.upload(`${page}/files`, 'a.txt', 'Made up'));
  expect(text).toContain('sees it only if they pay');
});

test('a mistyped screen-out code is called wrong, and stays in its field', async () => {
  const { visitor, page } = await hiredFor([1, 2], { screenOut: { codes: ['OUT'], payment: 25 } });
  const { text, markup } = await visitor.press(await visitor.get(page), 'Submit the code', { code: 'OTU' });
  expect(text).toContain('That is not the screen-out code');
  expect(markup).toMatch(/<details open>[^]*value="OTU"/);
});

test('whoever stops during a revision is told that their earlier work stands', async () => {
  const { visitor, page, path, requester } = await hired({}, 'submittedHire');
  await requester.post(`${path}/revise`, { reason: 'Made up' });
  const stop = await visitor.get(`${page}/stop`);
  expect(stop.text).not.toContain('release');
  const { text } = await visitor.press(stop, 'Decline');
  expect(text).toContain('The work that you submitted before stands');
  expect(text).not.toContain('You have left');
});

test('at a posted price nothing speaks of bids', async () => {
  const requester = await market.requester();
  const terms = {
    budget: undefined,
    price: 750,
    hiringCap: 1,
    mechanism: 'frugal',
    refill: { rounds: 1, biddingSeconds: 600 },
  };
  const round = await market.round(requester, terms, { title: 'Okapi' });
  const [winner, loser, path] = [await newcomer(), await newcomer(), `/crew/rounds/${round.id}`];
  const texts = [];
  for (const { visitor } of [winner, loser])
    texts.push(await visitor.submit(`${path}/bid`, { carryOver: 'on' }), await visitor.read('/crew?q=okapi'));
  await market.close(requester, round);
  texts.push(await winner.visitor.read(path), await loser.visitor.read(path));
  expect(texts.at(-1)).toMatch(/You were not hired More people accepted.*You accepted \$7.50/);
  expect(texts.join().replaceAll('Crewbid', '')).not.toMatch(/bid/i);
});

test.each(['50', '0'])('an offer of %s sets is refused with the round’s own range', async (lots) => {
  const round = await market.round(await market.requester(), { lots: 10, maxLotsEach: 2 });
  const { visitor } = await newcomer();
  expect(await visitor.submit(`/crew/rounds/${round.id}/bid`, { amount: '1', lots })).toContain(
    'must be a whole number from 1 to 2.',
  );
});

test('the page for leaving says what stays, and has no button while that would be refused', async () => {
  const [free, busy] = [await newcomer(), await hired()];
  const page = await free.visitor.get('/crew/leave');
  expect([page.text, buttonsOf(page)]).toEqual([
    expect.stringMatching(/stay.*with the skills and facts/),
    ['Erase my account'],
  ]);
  const barred = await busy.visitor.get('/crew/leave');
  expect([barred.text, buttonsOf(barred)]).toEqual([expect.stringContaining('You cannot leave yet'), []]);
});

test('no form is offered to a suspended worker, or towards a requester who was erased', async () => {
  const { visitor, page, worker, requester } = await hired({ payment: 1_000_000 }, 'approvedHire');
  await market.operator.post(`/v1/accounts/${worker.id}/suspend`);
  expect((await visitor.get(`${page}/messages`)).markup).toMatch(
    /<fieldset[^>]* disabled>[^]*Send<\/button>/,
  );
  expect((await visitor.get('/crew/profile')).markup).toMatch(
    /Sign out everywhere[^]*<fieldset[^>]* disabled>/,
  );
  await market.operator.post(`/v1/accounts/${worker.id}/reinstate`);
  await requester.post(`/v1/accounts/${requester.id}/erase`);
  for (const end of ['messages', 'files']) expect(buttonsOf(await visitor.get(`${page}/${end}`))).toEqual([]);
});

test('Pay has the dates of the transfers, and a failure on top wherever it is in the list', async () => {
  const { visitor, worker, requester, path, payoutId } = await hired(
    { task: { currency: 'NOK' } },
    'approvedHire',
  );
  await market.sql(`UPDATE payouts SET created_at = now() - interval '9 days' WHERE id = $1`, payoutId);
  expect(await visitor.read('/crew/pay')).toContain('To be sent Hired 9 days ago');
  const batch = await market.gather('NOK');
  expect(await visitor.read('/crew/pay')).toContain('On its way Started just now');
  await market.operator.post(`${batch.path}/settle`, { failed: [payoutId] });
  expect(await visitor.read('/crew/pay')).toContain('To be sent Failed just now');
  for (const amount of range(13))
    await requester.post(`${path}/bonuses`, { amount: amount + 1, reason: 'Made up' });
  expect(await visitor.read('/crew/pay')).toContain('A transfer to this address did not arrive');
  await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'mended@mail.example' });
  expect(await visitor.read('/crew/pay')).toContain('A transfer to your earlier address did not arrive');
});

test('saving a blank address for pay says that the pay will wait', async () => {
  const { visitor } = await newcomer();
  const { text } = await visitor.press(await visitor.get('/crew/profile'), 'Save my changes', {
    payoutEmail: '',
  });
  expect(text).toContain('You have no address for your pay, so it will wait');
});

test('the operator’s log has a split in money', async () => {
  const { path, requester, worker } = await hired({}, 'submittedHire');
  await requester.post(`${path}/reject`, { reason: 'Made up' });
  await worker.post(`${path}/appeal`);
  await market.operator.post(`${path}/ruling`, { decision: 'reject', amount: 425 });
  expect(await Visitor.operator(market).read('/admin/log')).toContain('4.25 USD decision: reject');
});
