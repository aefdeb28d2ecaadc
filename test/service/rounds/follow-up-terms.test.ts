// What a follow-up may spend, and whose bids it takes.
import { refillByHand } from '../../support/jobs';
import { labellingOn } from '../../support/labelling';
import { useService } from '../../support/service';

const market = useService();
const { post, followUpOf } = labellingOn(market);

/** An editor has been hired for 1000, of 10,000. The designer asked for 7000, and for that bid to be carried over. */
async function withEmptyPlace(terms = {}) {
  const requester = await market.requester();
  const [editor, rival, designer] = await Promise.all(
    ['a', 'a', 'b'].map((skill) => market.worker({ skills: [skill] })),
  );
  const first = await market.round(requester, {
    mechanism: 'market',
    skillSlots: { a: 1, b: 1 },
    maxPayment: 6000,
    ...terms,
  });
  await market.bid(editor, first, 1000);
  await market.bid(rival, first, 1000);
  await designer.put(`${first.path}/bid`, { amount: 7000, carryOver: true });
  await market.close(requester, first);
  return { requester, first, designer, ...refilling(requester, first) };
}

function refilling(requester, first) {
  return {
    refill: (body = {}) => refillByHand(requester, first, { early: true, ...body }),
    cancel: ({ path }) => requester.post(`${path}/cancel`),
  };
}

const hasBid = async (worker, { path }) => (await worker.verdict('GET', `${path}/bid`)) === '200';

test('under market a follow-up has all that the chain has left, the first round’s ceiling, and the carried bids', async () => {
  const { requester, first, designer } = await withEmptyPlace({
    refill: { rounds: 1, biddingSeconds: 600, waitSeconds: 0 },
  });
  const next = await followUpOf(first);
  expect(next).toMatchObject({
    mechanism: 'market',
    budget: 9000,
    maxPayment: 6000,
    skillSlots: { a: 0, b: 1 },
  });
  expect(await hasBid(designer, next)).toBe(true);
  expect((await market.balance(requester)).held).toBe(10_000);
});

test('a first round that has only a maxRate gives its follow-up no other ceiling', async () => {
  const { refill } = await withEmptyPlace({
    maxPayment: undefined,
    maxRate: 100,
    skillSlots: { a: 1, b: 1, c: 9 },
  });
  expect(await refill()).not.toHaveProperty('maxPayment');
});

describe.each(['market', 'frugal'])('under %s', (mechanism) => {
  test('a follow-up with its own budget and ceiling hires the dear worker, once they bid again', async () => {
    const { requester, designer, refill } = await withEmptyPlace({ mechanism });
    const next = await refill({ budget: 9500, addBudget: 500, maxPayment: 7500 });
    expect([next.budget, next.maxPayment, next.warnings]).toEqual([9500, 7500, undefined]);
    expect((await designer.list('/v1/events')).filter(({ type }) => type === 'round.invited')).toHaveLength(
      1,
    );
    await market.bid(designer, next, 7000);
    expect((await market.close(requester, next)).outcome).toMatchObject({ totalPayment: 7500, unfilled: [] });
    expect((await market.balance(requester)).held).toBe(8500);
  });

  test('no bid carries into a follow-up that names either, and it still carries into the next plain one', async () => {
    const { designer, refill, cancel } = await withEmptyPlace({ mechanism });
    const carried = [];
    for (const body of [{ budget: 7000 }, { maxPayment: 7000 }, {}]) {
      const next = await refill(body);
      carried.push(await hasBid(designer, next));
      await cancel(next);
    }
    expect(carried).toEqual([false, false, true]);
  });

  test('addBudget ends the carrying only where it raises what a follow-up can pay', async () => {
    const { designer, refill, cancel } = await withEmptyPlace({ mechanism });
    for (const body of [{ addBudget: 1 }, {}]) {
      const next = await refill(body);
      expect([next.budget, await hasBid(designer, next)]).toEqual(
        mechanism === 'market' ? [9001, false] : [5000, true],
      );
      await cancel(next);
    }
  });
});

test.each([
  [{ budget: 9001 }, 'budget: must be at most 9000'],
  [{ budget: 9101, addBudget: 100 }, 'budget: must be at most 9100'],
  [{ budget: 499 }, 'budget: is too little to fill a place'],
  [{ maxPayment: 499 }, 'maxPayment: must be at least 500'],
])('%j is refused, and changes nothing', async (body, detail) => {
  const { requester, refill } = await withEmptyPlace({ minPayment: 500 });
  await expect(refill(body)).rejects.toThrow(detail);
  expect((await market.balance(requester)).held).toBe(1000);
  expect((await refill()).budget).toBe(9000);
});

test.each(['task', 'requester', 'maxRate'])(
  'a follow-up gives no reason for an empty place where one carried bid could be shut out: %s',
  async (way) => {
    const { requester, first, designer, refill } = await withEmptyPlace(
      way === 'maxRate' ? { maxRate: 200 } : {},
    );
    const reasonOf = async (round) => (await market.close(requester, round)).outcome.unfilled[0].reason;
    expect(await reasonOf(await refill())).toBe(way === 'maxRate' ? null : 'above_ceiling');
    const block = (blocked) =>
      way === 'task'
        ? requester.put(`/v1/tasks/${first.taskId}/roster`, [{ workerId: designer.id, blocked }])
        : requester.put('/v1/blocks', [{ workerId: designer.id, blocked }]);
    await block(true);
    const next = await refill();
    await block(false);
    expect(await reasonOf(next)).toBeNull();
  },
);

test('with overlap, a ceiling above all that is left is named as the fault', async () => {
  const { requester, open, hire } = await post();
  const first = await open({ overlap: 3 });
  await hire(first, [1]);
  await expect(refilling(requester, first).refill({ maxPayment: 7000 })).rejects.toThrow(
    'maxPayment: is more than',
  );
});

test('a ceiling that the follow-up’s budget cannot reach gets a warning', async () => {
  const { refill } = await withEmptyPlace({ mechanism: 'frugal' });
  expect((await refill({ maxPayment: 7500 })).warnings).toEqual([
    expect.stringContaining('at most 50.00 USD for a place'),
  ]);
});

test('a posted price stays as it is, and an own budget says how often it is paid', async () => {
  const requester = await market.requester();
  const first = await market.round(requester, { budget: undefined, price: 100, hiringCap: 5 });
  await market.close(requester, first);
  const { refill } = refilling(requester, first);
  await expect(refill({ maxPayment: 200 })).rejects.toThrow('posted price');
  expect(await refill({ budget: 250 })).toMatchObject({ price: 100, maxPayment: 100, hiringCap: 2 });
});

test.each([{ lots: 3 }, { overlap: 3 }])(
  'with %j, both are kept to, and the ceiling is for a lot',
  async (terms) => {
    const { requester, open, hire } = await post({ items: 'lots' in terms ? 30 : 10 });
    const first = await open({ ...terms, maxPayment: 100 });
    await hire(first, [1]);
    const next = await refilling(requester, first).refill({ budget: 800, maxPayment: 400 });
    expect(next).toMatchObject({ budget: 800, lots: 2, maxPayment: 400 });
  },
);
