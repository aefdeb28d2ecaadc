import {
  type Bid,
  clearInDetail,
  describeUnfilled,
  type Round,
  type Terms,
} from '../../src/auction/index.js';
import { bidOf, eligibleBids, isAllowed } from './support/crews.js';
import { bidsOf, forAll, KINDS, rounds, SHAPES } from './support/rounds.js';

test('each slot with room is named, with the first reason that holds', () => {
  const skills = ['editor', 'designer', 'designer', 'lawyer'];
  const round: Round = {
    mechanism: 'market',
    budget: 100,
    maxPayment: 80,
    skillSlots: { Editor: 3, Designer: 1, Lawyer: 1, Cook: 0 },
    bids: bidsOf('10/1 70/1 90/1 90/1').map((bid, n) => ({ ...bid, skills: [skills[n]] })),
  };
  expect(clearInDetail(round).unfilled).toEqual([
    { skill: 'Designer', places: 1, reason: 'passed_over' },
    { skill: 'Editor', places: 2, reason: 'no_bids' },
    { skill: 'Lawyer', places: 1, reason: 'above_ceiling' },
  ]);
  expect(clearInDetail({ ...round, hiringCap: 1 }).unfilled).toEqual([]);
  expect(clearInDetail({ ...round, hiringCap: 2 }).unfilled![1]).toMatchObject({
    skill: 'Editor',
    places: 1,
  });
});

test('a bidder whose quota is full fits no place', () => {
  const bids = bidsOf('1/1 2/1').map((bid) => ({ ...bid, attributes: { country: 'FR' } }));
  const terms = { mechanism: 'market', budget: 100, hiringCap: 3, quotas: { country: { FR: 1 } } } as const;
  expect(clearInDetail({ ...terms, bids }).unfilled).toEqual([{ skill: null, places: 2, reason: 'no_bids' }]);
});

test.each<Partial<Terms>>([
  {},
  { lots: 3 },
  { hiringCap: 2, conflicts: [['a', 'b']] },
  { skillSlots: { a: 1 }, quotas: { b: { c: 1 } } },
])('nothing is said of a round with %j', (terms) =>
  expect(clearInDetail({ budget: 9, ...terms, bids: [] })).not.toHaveProperty('unfilled'),
);

test.each(
  KINDS.filter(({ shape }) => SHAPES[shape].solver === 'greedy' && !('isHereditary' in SHAPES[shape])),
)('under $mechanism with $shape, the empty places are those that a count of the hires finds', (kind) => {
  forAll(rounds(kind, { bids: 8, budget: 60 }), 100, (given) => {
    const round = { ...given, hiringCap: given.hiringCap ?? 9 };
    const { outcome, unfilled } = clearInDetail(round);
    const crew = outcome.hires.map(({ worker }) => bidOf(round, worker));
    const left = round.hiringCap - crew.length;
    const expected = Object.entries(round.skillSlots ?? { '': left }).flatMap(([skill, slots]) => {
      const places = Math.min(left, slots - outcome.hires.filter((hire) => hire.skill === skill).length);
      const fits = (bid: Bid) =>
        !crew.includes(bid) && (skill ? bid.skills!.includes(skill) : isAllowed(round, [...crew, bid]));
      const reason = eligibleBids(round).some(fits)
        ? 'passed_over'
        : round.bids.some(fits)
          ? 'above_ceiling'
          : 'no_bids';
      return places > 0 ? { skill: skill || null, places, reason } : [];
    });
    expect(unfilled).toEqual(expected);
  });
});

test('the advice suits the round', () => {
  const passedOver = { skill: 'editor', places: 1200, reason: 'passed_over' } as const;
  expect(describeUnfilled(passedOver, { mechanism: 'market' })).toMatch(
    /^1,200 places for editor stayed empty\..*budget ran out/,
  );
  expect(describeUnfilled(passedOver, {})).toContain('use the market mechanism');
  expect(describeUnfilled(passedOver, { mechanism: 'frugal', minPayment: 5, maxPayment: 5 })).toContain(
    'budget ran out',
  );
  expect(describeUnfilled({ skill: null, places: 1, reason: null }, {})).toMatch(
    /^1 place stayed empty\. The reason is not shown/,
  );
});
