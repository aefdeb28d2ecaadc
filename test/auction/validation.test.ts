import {
  checkTerms,
  clear,
  describeTerms,
  InvalidRoundError,
  type Issue,
  MAX_MONEY,
  MAX_VALUE,
  type Terms,
} from '../../src/auction/index.js';

const bid = { worker: 'ana', amount: 10, value: 1 };
const counts = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, name) => [`n${name}`, 1]));
const manyBids = (count: number) =>
  Array.from({ length: count }, (_, name) => ({ ...bid, worker: `w${name}` }));

function refusal(round: any): InvalidRoundError {
  try {
    clear(round);
  } catch (error) {
    if (error instanceof InvalidRoundError) return error;
    throw error;
  }
  throw new Error('The round was accepted.');
}

const pointers = (issues: Issue[]) => issues.map(({ pointer }) => pointer);

describe('terms', () => {
  test.each<[string, object]>([
    ['/budget', { budget: undefined }],
    ['/budget', { budget: 0 }],
    ['/budget', { budget: '100' }],
    ['/budget', { budget: MAX_MONEY + 1 }],
    ['/mechanism', { mechanism: 'vcg' }],
    ['/hiringCap', { hiringCap: 0 }],
    ['/hiringCap', { hiringCap: null }],
    ['/maxRate', { maxRate: 0.5 }],
    ['/maxPayment', { maxPayment: -1 }],
    ['/minPayment', { minPayment: 101 }],
    ['/minPayment', { minPayment: 6, maxPayment: 5 }],
    ['/hiringcap', { hiringcap: 3 }],
    ['/constructor', { constructor: 3 }],
    ['/skillSlots', { skillSlots: {} }],
    ['/skillSlots', { skillSlots: ['french'] }],
    ['/skillSlots', { skillSlots: counts(1001) }],
    ['/skillSlots/a~1b~0', { skillSlots: { 'a/b~': -1 } }],
    ['/skillSlots/ ', { skillSlots: { ' ': 1 } }],
    ['/skillSlots/French', { skillSlots: { french: 1, French: 2 } }],
    ['/quotas', { quotas: new Map([['country', { FR: 1 }]]) }],
    ['/quotas', { quotas: { country: counts(500), agency: counts(501) } }],
    ['/quotas/country', { quotas: { country: 2 } }],
    ['/quotas/Country', { quotas: { country: { FR: 1 }, Country: { DE: 1 } } }],
    ['/quotas/country/FR', { quotas: { country: { FR: 1.5 } } }],
    ['/conflicts', { conflicts: {} }],
    ['/conflicts/0', { conflicts: [['ana']] }],
    ['/conflicts/0', { conflicts: [['ana', 'ana']] }],
    ['/conflicts/0', { conflicts: [['ana', 7]] }],
  ])('a fault at %s is named by checkTerms and by clear (case %#)', (pointer, fault) => {
    const terms = { budget: 100, ...fault };
    expect(pointers(checkTerms(terms))).toEqual([pointer]);
    expect(refusal({ ...terms, bids: [] }).issues).toEqual(checkTerms(terms));
    expect(() => describeTerms(terms)).toThrow(InvalidRoundError);
  });

  test('competitive is refused on hereditary terms, with the reason', () => {
    expect(checkTerms({ mechanism: 'competitive', budget: 1, conflicts: [['a', 'b']] })).toEqual([
      { pointer: '/mechanism', detail: expect.stringContaining('competitive takes no conflicts') },
    ]);
  });

  test('the limits themselves are accepted', () => {
    expect(
      checkTerms({ budget: MAX_MONEY, skillSlots: counts(1000), quotas: { country: counts(1000) } }),
    ).toEqual([]);
  });

  const [one, other] = [{ x: 1 }, { y: 1 }];
  const star = ['b', 'c', 'b'].map((worker): [string, string] => ['a', worker]);
  test.each<[Partial<Terms>, string, number, number]>([
    [{ conflicts: [], quotas: {} }, 'uniform', 4, 2_000_000],
    [{ mechanism: 'competitive', hiringCap: 2 }, 'uniform', 3, 2_000_000],
    [{ quotas: { one } }, 'partition', 4, 2_000_000],
    [{ skillSlots: one, hiringCap: 2 }, 'transversal', 4, 2_000_000],
    [{ skillSlots: one, quotas: { one } }, 'intersection', 4, 100_000],
    [{ skillSlots: one, quotas: { one, other }, hiringCap: 2 }, 'hereditary', 10, 20_000],
    [{ conflicts: star }, 'hereditary', 7, 20_000],
    [{ conflicts: star, hiringCap: 2 }, 'hereditary', 10, 20_000],
  ])('%j is described as %s', (terms, structure, guarantee, maxBids) => {
    expect(describeTerms({ budget: 1, ...terms })).toEqual({ structure, guarantee, maxBids });
  });
});

describe('bids', () => {
  test.each<[string, unknown]>([
    ['/bids/0', null],
    ['/bids/0', []],
    ['/bids/0/worker', { ...bid, worker: '' }],
    ['/bids/0/worker', { ...bid, worker: 7 }],
    ['/bids/0/amount', { ...bid, amount: -1 }],
    ['/bids/0/amount', { ...bid, amount: NaN }],
    ['/bids/0/amount', { ...bid, amount: 10n }],
    ['/bids/0/amount', { ...bid, amount: MAX_MONEY + 1 }],
    ['/bids/0/value', { ...bid, value: 0 }],
    ['/bids/0/value', { ...bid, value: MAX_VALUE + 1 }],
    ['/bids/0/skill', { ...bid, skill: 'french' }],
    ['/bids/0/skills', { ...bid, skills: 'french' }],
    ['/bids/0/skills/1', { ...bid, skills: ['french', 1] }],
    ['/bids/0/attributes', { ...bid, attributes: ['FR'] }],
    ['/bids/0/attributes/age', { ...bid, attributes: { age: 30 } }],
    ['/bids/0/attributes/Country', { ...bid, attributes: { country: 'DE', Country: 'IT' } }],
  ])('a fault at %s is named (case %#)', (pointer, fault) => {
    const round = { budget: 100, quotas: { country: { FR: 1 } }, bids: [fault] };
    expect(pointers(refusal(round).issues)).toEqual([pointer]);
  });

  test('a round must be an object with a list of bids', () => {
    expect(refusal(null).message).toBe('Invalid round: it must be an object.');
    expect(refusal({ budget: 1 }).message).toBe('Invalid round: /bids must be a list.');
  });

  test('a second bid is found among many, and points to the first', () => {
    const bids = [...manyBids(50_000), { ...bid, worker: 'w31337' }];
    expect(refusal({ budget: 100, bids }).issues).toEqual([
      { pointer: '/bids/50000/worker', detail: expect.stringContaining('/bids/31337') },
    ]);
  });

  test('bids without a worker are not taken for repeats of each other', () => {
    const bids = [null, null, { ...bid, worker: '' }, { ...bid, worker: '' }];
    expect(refusal({ budget: 100, bids }).issues).toHaveLength(bids.length);
  });

  test('one bid past the limit of the structure is refused', () => {
    const terms = { budget: 1, conflicts: [['a', 'b']] as [string, string][] };
    expect(clear({ ...terms, bids: manyBids(20_000) }).hires).toEqual([]);
    expect(refusal({ ...terms, bids: manyBids(20_001) }).message).toContain('at most 20,000 bids');
  });

  test('a refusal lists at most 100 faults and quotes no amount', () => {
    const error = refusal({ budget: 100, bids: manyBids(500).map((each) => ({ ...each, amount: 4242.5 })) });
    expect(error.issues).toHaveLength(100);
    expect(error.message).toMatch(/^Invalid round: \/bids\/0\/amount must be a whole number .* and more\.$/);
    expect(error.message + JSON.stringify(error.issues)).not.toMatch(/4,?242/);
  });
});
