import { MadeUpHire, withItems } from './made-up-hire';

const reason = 'Made up';
const codes = { completionCodes: ['DONE'], screenOutCodes: ['NOT ME'], screenOutPayment: 150 };
const atOnce = { ...codes, approveOnCode: true };
const file = { hasSentFile: true };

test('a submission needs a result, a code, a file or items, and takes a code only if the task has one', () => {
  expect(() => new MadeUpHire().plan('submit')).toThrow('result: is required');
  expect(() => new MadeUpHire({ brief: codes }).plan('submit')).toThrow('code: is required');
  expect(() => new MadeUpHire().plan('submit', { code: 'DONE' })).toThrow('code: must be left out');
  expect([new MadeUpHire(file), withItems(10)].map((hire) => hire.verdict('submit'))).toEqual(['ok', 'ok']);
});

describe('a completion code', () => {
  test('that does not match can be tried five times in all, and one that does cannot be replaced', () => {
    const [unlucky, lucky] = [new MadeUpHire({ brief: codes }), new MadeUpHire({ brief: codes })];
    for (let tries = 0; tries < 5; tries++)
      expect(unlucky.act('submit', { code: 'x' }).codeMatches).toBe(false);
    expect(() => unlucky.plan('submit', { code: 'DONE' })).toThrow('can be tried 5 times');
    lucky.act('submit', { code: 'x' });
    expect(lucky.act('submit', { code: ' do ne' })).toMatchObject({ status: 'submitted', codeMatches: true });
    expect(lucky.verdict('submit', { code: 'x' })).toBe('wrong_state');
  });

  test('approves a partial submission under approveOnCode, in one plan', () => {
    const hire = withItems(3, { ...atOnce, partialPay: true });
    expect(hire.act('submit', { code: 'DONE', partial: true }).status).toBe('approved');
    expect(hire.payments).toEqual(['reduce 300', 'approve 300']);
  });

  test.each([
    ['OTHER', true, 'approved'],
    ['wrong', false, 'submitted'],
  ])('that is added later is matched with %s', (code, codeMatches, status) => {
    const hire = new MadeUpHire({ brief: atOnce });
    hire.act('submit', { code });
    hire.state.brief = { ...hire.state.brief, completionCodes: ['DONE', 'other'] };
    expect(hire.act('recheckCode')).toMatchObject({ codeMatches, status, submissionCount: 1 });
  });
});

describe('a score on the checks', () => {
  const brief = { approveAtAccuracy: 80, partialPay: true };

  test.each([
    ['4 of 5', withItems(10, brief), 5, 4, {}, 'approved'],
    ['7 of 9', withItems(10, brief), 9, 7, {}, 'submitted'],
    ['4 of 4', withItems(10, brief), 4, 4, {}, 'submitted'],
    ['5 of 5 in a part', withItems(9, brief), 5, 5, { partial: true }, 'submitted'],
    ['5 of 5 with a wrong code', withItems(10, { ...brief, ...codes }), 5, 5, { code: 'x' }, 'submitted'],
  ])('of %s leaves the hire as it should', (_, hire, asked, right, notes, status) => {
    hire.facts.score = { asked, right };
    expect(hire.act('submit', notes)).toMatchObject({ status, checksAsked: asked, checksRight: right });
  });

  test('never moves', () => {
    const hire = withItems(10, brief);
    hire.facts.score = { asked: 5, right: 1 };
    hire.act('submit');
    hire.act('revise', { reason });
    hire.facts.score = { asked: 5, right: 5 };
    expect(hire.act('submit')).toMatchObject({ status: 'submitted', checksRight: 1 });
  });
});

describe('a screen-out code', () => {
  const out = { code: 'notme' };
  const inReview = { status: 'submitted', screenedOut: false, codeMatches: false };

  test('earns its own payment, cannot be taken back or revised, and counts only against the requester', () => {
    const hire = new MadeUpHire({ brief: codes });
    hire.act('submit', { code: 'mistyped' });
    expect(hire.act('submit', out)).toMatchObject({ status: 'submitted', screenedOut: true, earned: 150n });
    expect([hire.verdict('submit', { code: 'DONE' }), hire.verdict('revise')]).toEqual([
      'wrong_state',
      'wrong_state',
    ]);
    expect(hire.act('approve', { rating: 2 }).rating).toBeNull();
    expect([hire.record, hire.plans.at(-1).workerRecord.isApproved]).toEqual([{ screenedOut: 1 }, false]);
  });

  test('is approved at once under approveOnCode, for no more than the payment', () => {
    const hire = new MadeUpHire({ brief: atOnce, payment: 60n });
    expect(hire.act('submit', out)).toMatchObject({ status: 'approved', earned: 60n });
  });

  test('that is rejected and then approved late gets its own payment, and no items', () => {
    const hire = withItems(0, codes);
    hire.act('submit', out);
    hire.act('reject', { reason });
    hire.lapse();
    expect(hire.act('approveLate').earned).toBe(150n);
    expect(hire.steps.at(-1).itemMoves).toEqual([]);
  });

  test.each([
    ['a result', new MadeUpHire({ brief: atOnce }), { result: 'Done' }, 1000n],
    ['a file', new MadeUpHire({ brief: atOnce, ...file }), {}, 1000n],
    ['all the answers', withItems(10, atOnce), {}, 1000n],
    ['some answers', withItems(4, atOnce), {}, 400n],
    ['an answer that is worth less than the screen-out', withItems(1, atOnce), {}, 150n],
    ['a file in place of the answers', withItems(0, atOnce, file), {}, 1000n],
  ])('that comes with %s sends the work to review', (_, hire, notes, earned) => {
    expect(hire.act('submit', { ...notes, ...out })).toMatchObject({ ...inReview, earned });
    expect(hire.lapse()).toMatchObject({ status: 'approved', earned, rating: null });
  });

  test('with a result beside no answer leads to no approval without a review, and keeps its worth', () => {
    const hire = withItems(0, atOnce);
    hire.act('submit', { ...out, result: 'x' });
    expect(hire.act('submit', { code: 'DONE' })).toMatchObject({ status: 'submitted', codeMatches: true });
    hire.act('reject', { reason });
    hire.lapse();
    expect(hire.act('approveLate').earned).toBe(1000n);
  });

  test('does not replace work that was submitted, by the worker or for them', () => {
    const [sent, revising, released] = [
      new MadeUpHire({ brief: codes }),
      withItems(10, codes),
      withItems(10, codes),
    ];
    sent.act('submit', { result: 'The whole translation', code: 'forgotten' });
    revising.act('submit', { code: 'DONE' });
    revising.act('revise', { reason: 'Submit again, with the code NOT ME' });
    released.act('release', { reason });
    for (const hire of [sent, revising, released])
      expect(() => hire.plan('submit', out)).toThrow('That is a screen-out');
  });
});
