// Every request by every actor, in any order, on hires of every kind.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { TRANSITIONS } from '../../src/hires/plan/transitions';
import { isFinal, phaseOf } from '../../src/infrastructure/database/hire-phases';
import { MadeUpHire } from './made-up-hire';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const amount = maybe(fc.integer({ min: 0, max: 1100 }));
const request = (action, notes = {}) => fc.tuple(fc.constant(action), fc.record(notes));
const submission = request('submit', {
  result: fc.constantFrom(undefined, null, 'Done'),
  code: fc.constantFrom(undefined, 'DONE', 'OUT', 'OUT', 'wrong'),
  partial: fc.constantFrom(undefined, undefined, true),
});
const story = fc.record({
  payment: fc.constantFrom(1000n, 1000n, 7n, 0n),
  itemCount: fc.constantFrom(null, 2),
  tokenUsed: fc.boolean(),
  brief: fc.record({
    partialPay: fc.boolean(),
    approveOnCode: fc.boolean(),
    isReworded: fc.boolean(),
    completionCodes: fc.constant(['DONE']),
    screenOutCodes: fc.constant(['OUT']),
    screenOutPayment: fc.constantFrom(0, 150),
  }),
  moves: fc.array(
    fc.oneof(
      { arbitrary: submission, weight: 4 },
      ...[
        'answer',
        'answer',
        'sendFile',
        'runOut',
        'lapse',
        'decline',
        'revise',
        'appeal',
        'appeal',
        'overturn',
      ].map((name) => request(name)),
      ...['release', 'reject', 'reject', 'uphold', 'approveLate'].map((name) =>
        request(name, { amount, reason: fc.constant('Made up') }),
      ),
      request('submitByToken', { result: fc.constantFrom(undefined, 'Done') }),
      request('approve', { rating: maybe(fc.integer({ min: 1, max: 5 })) }),
    ),
    { minLength: 10, maxLength: 30 },
  ),
});

/** What the writer would do with the payments. It throws on one that the hire's payout could not take. */
function paidBy(hire) {
  let [status, own, topUps] = ['pending', hire.state.payment, 0n];
  for (const { move, amount } of hire.steps.flatMap(({ payment }) => payment ?? [])) {
    const needs = { revive: 'voided', topUp: 'approved' }[move] ?? 'pending';
    if (status !== needs || (status === 'pending' && amount > own))
      throw new Error(`${move} ${amount} while ${status}`);
    if (move === 'topUp') topUps += amount;
    else [status, own] = [{ reduce: 'pending', void: 'voided' }[move] ?? 'approved', amount];
  }
  return { isHeld: status === 'pending', total: own + topUps };
}

function play(hire, [action, notes]) {
  const { state } = hire;
  const isAtWork = state.status === 'hired' && state.dueAt > hire.now && !state.cutShortBy;
  if (action === 'answer') state.answeredCount += Number(isAtWork && state.answeredCount < state.itemCount);
  else if (action === 'sendFile') state.hasSentFile ||= isAtWork;
  else if (action === 'runOut') hire.runOut();
  else if (action === 'lapse') hire.lapse();
  else {
    const verdict = hire.verdict(action, notes);
    assert.match(verdict, /^(ok|wrong_state|invalid_request)$/);
    if (verdict === 'ok') hire.act(action, notes);
  }
}

test('the payouts add up to what was earned, money is held exactly until the end, and every wait ends', () => {
  const taken = new Set();
  const property = fc.property(story, ({ moves, ...options }) => {
    const hire = new MadeUpHire(options);
    for (const move of moves) {
      const before = hire.state;
      play(hire, move as any);
      const { earned, payment, dueAt } = hire.state;
      // These run too often for `expect`.
      assert.deepEqual(paidBy(hire), { isHeld: !isFinal(hire.state), total: earned });
      assert(earned >= (isFinal(before) ? before.earned : 0n) && earned <= payment);
      assert.equal(dueAt !== null, ['working', 'inReview', 'appealable'].includes(phaseOf(hire.state)));
    }
    for (let lapses = 0; lapses < 2; lapses++) hire.lapse();
    assert(isFinal(hire.state) || hire.verdict('uphold') === 'ok');
    assert(Object.values(hire.record).every((count) => count === 1));
    for (const { name } of hire.steps) taken.add(name);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect([...taken].sort()).toEqual(Object.keys(TRANSITIONS).sort());
});
