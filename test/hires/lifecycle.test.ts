import { choicesOf } from '../../src/hires/plan/choices';
import { rolesFor } from '../../src/hires/plan/plan';
import { phaseOf } from '../../src/infrastructure/database/hire-phases';
import { MadeUpHire, submitted, withItems } from './made-up-hire';

const reason = 'Made up';
const STEPS = {
  submit: ['submit', { result: null }],
  decline: ['decline'],
  approve: ['approve', { rating: 4 }],
  reject: ['reject', { reason }],
  appeal: ['appeal'],
  overturn: ['overturn'],
  uphold: ['uphold'],
  revise: ['revise', { reason }],
  release: ['release', { reason }],
  extend: ['extend', { dueAt: '2030-06-01T00:00:00Z' }],
  late: ['approveLate', {}, 'operator'],
} as Record<string, [string, object?, string?]>;

test.each([
  // The steps; the status, phase and rating that they lead to; their payments; and the steps that are then allowed.
  ['', 'hired working null', '', 'submit decline release extend'],
  ['decline', 'declined fallen 1', 'void 0', ''],
  ['wait', 'expired fallen 1', 'void 0', 'late'],
  ['wait late', 'approved approved null', 'void 0,revive 1000', ''],
  ['release', 'released fallen null', 'void 0', 'late'],
  ['release late', 'approved approved null', 'void 0,revive 1000', ''],
  ['submit revise', 'hired working null', '', 'submit decline extend'],
  ['submit revise decline', 'submitted inReview null', '', 'approve reject revise'],
  ['submit revise wait', 'submitted inReview null', '', 'approve reject revise'],
  ['submit revise submit revise submit', 'submitted inReview null', '', 'approve reject'],
  ['submit', 'submitted inReview null', '', 'approve reject revise'],
  ['submit approve', 'approved approved 4', 'approve 1000', ''],
  ['submit wait', 'approved approved null', 'approve 1000', ''],
  ['submit reject', 'rejected appealable null', '', 'approve appeal'],
  ['submit reject approve', 'approved approved 4', 'approve 1000', ''],
  ['submit reject wait', 'rejected fallen 1', 'void 0', 'late'],
  ['submit reject appeal', 'appealed appealed null', '', 'approve overturn uphold'],
  ['submit reject appeal wait', 'appealed appealed null', '', 'approve overturn uphold'],
  ['submit reject appeal approve', 'approved approved 4', 'approve 1000', ''],
  ['submit reject appeal overturn', 'approved approved null', 'approve 1000', ''],
  ['submit reject appeal uphold', 'rejected fallen 1', 'void 0', 'late'],
  ['submit reject appeal uphold late', 'approved approved null', 'void 0,revive 1000', ''],
])('after “%s” a hire is “%s”', (steps, state, payments, allowed) => {
  const hire = new MadeUpHire();
  for (const step of steps.split(' ').filter(Boolean)) {
    if (step === 'wait') hire.lapse();
    else hire.act(...STEPS[step]);
  }
  const { status, rating } = hire.state;
  expect([`${status} ${phaseOf(hire.state)} ${rating}`, hire.payments.join()]).toEqual([state, payments]);
  for (const [name, step] of Object.entries(STEPS))
    expect([name, hire.verdict(...step)]).toEqual([
      name,
      allowed.split(' ').includes(name) ? 'ok' : 'wrong_state',
    ]);
  const type = steps.endsWith('revise') ? 'hire.revision_requested' : `hire.${status}`;
  expect(hire.steps.at(-1)?.event.type ?? 'hire.hired').toBe(type);
});

test.each([
  ['submit decline appeal', 'worker'],
  ['approve reject revise rate recheckCode', 'requester'],
  ['overturn uphold', 'operator'],
  ['release extend approveLate strikeRating', 'requester operator'],
  ['expire forfeit submitAtDeadline lapse', ''],
])('“%s” can be asked for by “%s” alone', (actions, roles) => {
  for (const action of actions.split(' ')) {
    expect(rolesFor(action).join(' ')).toBe(roles);
    for (const role of ['worker', 'requester', 'operator', 'platform'])
      expect([action, role, new MadeUpHire().verdict(action, {}, role) === 'forbidden']).toEqual([
        action,
        role,
        !roles.includes(role),
      ]);
  }
});

test('a page is offered only the steps that are its reader’s', () => {
  const hire = submitted();
  const offered = () =>
    ['worker', 'operator'].map((by: any) => {
      const { canAppeal, canRule } = choicesOf(hire.state, by, {}, hire.now);
      return [canAppeal, canRule].map(Number).join('');
    });
  hire.act('reject', { reason });
  expect(offered()).toEqual(['10', '00']);
  hire.act('appeal');
  expect(offered()).toEqual(['00', '01']);
});

test('each period is the brief’s, and each reason is kept in its own column', () => {
  const hire = submitted();
  expect(hire.state.dueAt).toEqual(hire.inDays(3));
  expect(hire.act('revise', { reason: 'a' }).dueAt).toEqual(hire.inDays(7));
  hire.act('decline', { reason: 'b' });
  expect(hire.act('reject', { reason: 'c' }).dueAt).toEqual(hire.inDays(5));
  expect(hire.act('appeal', { reason: 'd' })).toMatchObject({ dueAt: null, appealedAt: hire.now });
  expect(hire.act('uphold', { reason: 'e' })).toMatchObject({
    revisionReason: 'a',
    declineReason: 'b',
    rejectionReason: 'c',
    appealReason: 'd',
    rulingReason: 'e',
    releaseReason: null,
  });
});

describe('a deadline', () => {
  test('binds before its job has run, and the job does nothing before the deadline', () => {
    const hire = new MadeUpHire();
    expect(hire.plan('lapse').steps).toEqual([]);
    hire.runOut();
    for (const step of ['submit', 'decline', 'release', 'extend'])
      expect(() => hire.plan(...STEPS[step])).toThrow('The time for this ended at 2030-01-08');
  });

  test.each([
    ['that has expired', () => new MadeUpHire(), 'expire approveLate', 'void 0,revive 1000'],
    ['whose work is all saved', () => withItems(10), 'submitAtDeadline approve', 'approve 1000'],
    ['that is in review', submitted, 'approve', 'approve 1000'],
    ['that was offered a part', offered, 'forfeit approveLate', 'approve 400,topUp 600'],
  ])('that has just passed is met first by a late approval of a hire %s', (_, make, steps, payments) => {
    const hire = make().runOut();
    expect(hire.act('approveLate', { rating: 5 })).toMatchObject({
      status: 'approved',
      earned: 1000n,
      rating: 5,
    });
    const { steps: taken, workerRecord } = hire.plans.at(-1);
    expect([taken.map(({ name }) => name).join(' '), hire.payments.join()]).toEqual([steps, payments]);
    expect([workerRecord, hire.record]).toMatchObject([
      { oldRating: null, rating: 5, isApproved: true },
      { approved: 1 },
    ]);
  });

  test('that approves the hire by itself leaves a late approval nothing to do', () => {
    const hire = withItems(10, { approveAtAccuracy: 80 }).runOut();
    hire.facts.score = { asked: 5, right: 5 };
    expect(hire.act('approveLate', {}, 'operator')).toMatchObject({
      status: 'approved',
      approvedLate: false,
    });
  });

  test('can be put off by up to a year, which scores no checks and wakes no chain', () => {
    const hire = withItems(3, {}, { refillsLeft: 1 });
    hire.facts.score = { asked: 1, right: 1 };
    const until = (days) => ({ dueAt: hire.inDays(days).toISOString() });
    expect([7, 8, 365, 366].map((days) => hire.verdict('extend', until(days)))).toEqual([
      'invalid_request',
      'ok',
      'ok',
      'invalid_request',
    ]);
    expect(hire.plan('extend', until(8))).toMatchObject({
      after: { dueAt: hire.inDays(8), checksAsked: null },
      wakesChain: false,
    });
    expect(hire.plan('decline')).toMatchObject({ after: { checksAsked: 1 }, wakesChain: true });
  });

  function offered() {
    const hire = submitted();
    hire.act('reject', { reason, amount: 400 });
    return hire;
  }
});

test('the operator cannot pay a hire whose rejection can still be appealed, and the requester can', () => {
  const hire = submitted();
  hire.act('reject', { reason });
  expect(() => hire.plan('approveLate', {}, 'operator')).toThrow('not final yet');
  expect(hire.act('approveLate')).toMatchObject({ status: 'approved', approvedLate: false, lateAmount: 0n });
});

test('a refusal says so if the hire can still be paid', () => {
  const hire = submitted();
  hire.act('reject', { reason });
  hire.lapse();
  expect(() => hire.plan('appeal')).toThrow('The rejection is final. The requester can still pay it');
});

describe('a rating', () => {
  test('is not given for declining once the instructions have changed', () => {
    expect(new MadeUpHire({ brief: { isReworded: true } }).act('decline')).toMatchObject({
      status: 'declined',
      rating: null,
    });
  });

  test('can follow an approval once, and again if the requester took it back, but not the operator', () => {
    const hire = submitted();
    expect(hire.verdict('rate', { rating: 1 })).toBe('wrong_state');
    hire.act('approve');
    expect(hire.verdict('strikeRating')).toBe('not_found');
    for (const striker of ['requester', 'operator']) {
      hire.act('rate', { rating: 1 });
      expect(hire.plans.at(-1).workerRecord).toMatchObject({ oldRating: null, rating: 1, isApproved: false });
      expect(hire.verdict('rate', { rating: 5 })).toBe('wrong_state');
      hire.act('strikeRating', {}, striker);
    }
    expect(() => hire.plan('rate', { rating: 1 })).toThrow('The operator has struck');
  });

  test('that the operator struck does not come back with a late approval', () => {
    const hire = new MadeUpHire();
    hire.lapse();
    hire.act('strikeRating', {}, 'operator');
    expect(hire.act('approveLate', { rating: 1 })).toMatchObject({ earned: 1000n, rating: null });
  });

  test('is not had for nothing by a late approval', () => {
    const hire = withItems(0);
    hire.act('release', { reason });
    expect([0, 1].map((amount) => hire.verdict('approveLate', { amount, rating: 1 }))).toEqual([
      'invalid_request',
      'ok',
    ]);
  });

  test('and every other count pass over a hire that is paid nothing', () => {
    const hire = submitted({ payment: 0n });
    expect(hire.act('approve', { rating: 4 }).rating).toBeNull();
    expect([hire.plans.at(-1).workerRecord.isApproved, hire.record, hire.payments]).toEqual([
      false,
      {},
      ['approve 0'],
    ]);
    expect(hire.verdict('rate', { rating: 4 })).toBe('wrong_state');
  });
});
