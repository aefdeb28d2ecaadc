import { MadeUpHire, submitted, withItems } from './made-up-hire';

const reason = 'Made up';
const partialPay = { partialPay: true };
const file = { hasSentFile: true };
const movesOf = (hire) => hire.steps.flatMap(({ itemMoves }) => itemMoves).join();

describe('when the time ends', () => {
  test.each([
    ['all the answers', withItems(10), 'submitted', 1000n, null, ''],
    ['some answers', withItems(4), 'expired', 0n, null, 'freeAll'],
    [
      'some answers, where parts are paid',
      withItems(4, partialPay),
      'submitted',
      400n,
      'worker',
      'freeUnanswered',
    ],
    ['no answer, where parts are paid', withItems(0, partialPay), 'expired', 0n, null, 'freeAll'],
    ['a file', new MadeUpHire(file), 'submitted', 1000n, null, ''],
    ['a file in place of answers', withItems(0, {}, file), 'expired', 0n, null, 'freeAll'],
    [
      'that file, where parts are paid',
      withItems(0, partialPay, file),
      'submitted',
      1000n,
      'worker',
      'freeUnanswered',
    ],
  ])('a hire with %s goes its way', (_, hire, status, earned, cutShortBy, moves) => {
    expect(hire.lapse()).toMatchObject({
      status,
      earned,
      cutShortBy,
      rating: status === 'expired' ? 1 : null,
    });
    expect([movesOf(hire), hire.steps[0].event.data.unasked]).toEqual([
      moves,
      status === 'submitted' || undefined,
    ]);
  });

  test.each([
    [true, 2],
    [false, 1],
  ])('a revision stands, and is a submission only if an answer changed: %s', (hasRevisedAnswers, count) => {
    const hire = withItems(10);
    hire.act('submit');
    hire.act('revise', { reason });
    hire.facts.hasRevisedAnswers = hasRevisedAnswers;
    expect(hire.lapse()).toMatchObject({ status: 'submitted', earned: 1000n, submissionCount: count });
    expect([hire.steps.filter(({ submission }) => submission).length, movesOf(hire)]).toEqual([count, '']);
  });
});

test('a revision that is declined is undone', () => {
  const hire = withItems(10);
  for (const action of ['submit', 'revise', 'decline']) hire.act(action);
  expect([hire.state.submissionCount, movesOf(hire)]).toEqual([1, 'undoRevision']);
});

describe('a partial submission', () => {
  test('needs a task that pays for parts, items, and an answer', () => {
    const hires = [withItems(4), new MadeUpHire(file), withItems(0, partialPay), withItems(1, partialPay)];
    expect(hires.map((hire) => hire.verdict('submit', { partial: true }))).toEqual([
      'invalid_request',
      'invalid_request',
      'wrong_state',
      'ok',
    ]);
    expect(() => hires[3].plan('submit')).toThrow('{"partial": true}');
  });

  test('of all the items is a whole one', () => {
    expect(withItems(10).act('submit', { partial: true })).toMatchObject({ earned: 1000n, cutShortBy: null });
  });

  test('earns its share, rounded down, and the lowest rating unless another is given', () => {
    const hire = withItems(7, partialPay, { itemCount: 9 });
    expect(hire.act('submit', { partial: true })).toMatchObject({ earned: 777n, cutShortBy: 'worker' });
    expect(hire.plan('approve', { rating: 4 }).after.rating).toBe(4);
    expect(hire.act('approve').rating).toBe(1);
    expect([hire.payments, hire.plans.at(-1).workerRecord.isApproved]).toEqual([
      ['reduce 777', 'approve 777'],
      false,
    ]);
  });
});

describe('a release', () => {
  test.each([
    [10, {}, 1000n, null],
    [3, {}, 300n, 'requester'],
    [0, file, 1000n, 'requester'],
    [3, file, 1000n, 'requester'],
  ])('submits %d answers with %j for %d, and takes no amount', (count, row, earned, cutShortBy) => {
    const hire = withItems(count, {}, row);
    expect(() => hire.plan('release', { reason, amount: 1 })).toThrow(`A release submits it, for ${earned}`);
    expect(hire.act('release', { reason })).toMatchObject({ status: 'submitted', earned, cutShortBy });
    expect(hire.lapse()).toMatchObject({ status: 'approved', earned, rating: null, releaseReason: reason });
  });

  test('can pay a part, to which a late approval adds the rest, and still counts as a release', () => {
    const hire = new MadeUpHire();
    expect(hire.verdict('release', { reason, amount: 1001 })).toBe('invalid_request');
    expect(hire.act('release', { reason, amount: 150 })).toMatchObject({ status: 'released', earned: 150n });
    expect(hire.act('approveLate')).toMatchObject({ earned: 1000n, lateAmount: 850n });
    expect([hire.payments, hire.record]).toEqual([
      ['approve 150', 'topUp 850'],
      { approved: 1, released: 1 },
    ]);
  });
});

test.each([
  ['nobody appeals', undefined, {}, 400n],
  ['it is upheld', 'uphold', {}, 400n],
  ['the ruling splits it', 'uphold', { amount: 700 }, 700n],
  ['it is overturned', 'overturn', {}, 1000n],
])('a rejection can offer a part, and all is held until %s', (_, ruling, notes, earned) => {
  const hire = submitted();
  expect(hire.verdict('reject', { reason, amount: 1001 })).toBe('invalid_request');
  expect(hire.act('reject', { reason, amount: 400 })).toMatchObject({ earned: 1000n, offeredAmount: 400n });
  if (ruling) {
    hire.act('appeal');
    for (const [action, amount] of Object.entries({ uphold: [399, 1001], overturn: [500] }))
      for (const bad of amount) expect(hire.verdict(action, { amount: bad })).toBe('invalid_request');
    hire.act(ruling, notes);
  } else hire.lapse();
  expect(hire.payments).toEqual([`approve ${earned}`]);
  expect(hire.record).toEqual(earned === 1000n ? { approved: 1 } : { rejected: 1 });
});

describe('a late approval', () => {
  test.each([
    ['six answers', withItems(6), 600],
    ['a file', withItems(0, {}, file), 1000],
  ])('of %s pays at least what they are worth, and takes the items back', (_, hire, least) => {
    hire.lapse();
    expect([least - 1, least, 1000, 1001].map((amount) => hire.verdict('approveLate', { amount }))).toEqual([
      'invalid_request',
      'ok',
      'ok',
      'invalid_request',
    ]);
    expect(hire.act('approveLate').earned).toBe(1000n);
    expect(movesOf(hire)).toBe('freeAll,reclaim');
  });

  test('of a hire that declined needs saved work', () => {
    const hires = [withItems(0), withItems(1)];
    for (const hire of hires) hire.act('decline');
    expect(hires.map((hire) => hire.verdict('approveLate'))).toEqual(['wrong_state', 'ok']);
  });

  test('of a hire that was cut short pays what it was worth then, whatever file came later', () => {
    const hire = withItems(1);
    for (const action of ['release', 'reject', 'appeal']) hire.act(action, { reason });
    hire.state.hasSentFile = true;
    hire.act('uphold');
    expect(hire.act('approveLate').earned).toBe(100n);
  });
});
