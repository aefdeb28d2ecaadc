import { clear, MAX_MONEY, MAX_VALUE } from '../../src/auction/index.js';

const COUNT = 100_000;

test.each(['classic', 'competitive'] as const)('%s stays exact when a crew is worth 10^14', (mechanism) => {
  const bids = Array.from({ length: COUNT }, (_, place) => ({
    worker: `w${place}`,
    amount: place,
    value: MAX_VALUE - place,
  }));
  const crew = mechanism === 'classic' ? bids.slice(1) : bids;
  const total = crew.reduce((sum, { value }) => sum + BigInt(value), 0n);
  const { hires, totalValue } = clear({ mechanism, budget: MAX_MONEY, bids });

  const [first, last] = [crew[0], crew[crew.length - 1]];
  expect(totalValue).toBe(Number(total));
  expect(hires).toHaveLength(crew.length);
  expect([hires[0], hires[crew.length - 1]]).toEqual(
    [first, last].map(({ worker, value }) => ({
      worker,
      payment: Number((BigInt(MAX_MONEY) * BigInt(value)) / total),
    })),
  );
});

test('asks that all round to the same double still leave in their exact order', () => {
  // Each ask is 1000 + 1/value, so the least valuable leave first, wherever their bids stand.
  const bids = Array.from({ length: 5000 }, (_, place) => {
    const value = MAX_VALUE - ((place * 37) % 5000);
    return { worker: `w${value}`, amount: 1000 * value + 1, value };
  });
  const { hires } = clear({ budget: MAX_MONEY, bids });
  const expected = Array.from({ length: 10 }, (_, place) => `w${MAX_VALUE - 10 + place}`);
  expect(hires.map(({ worker }) => worker).sort()).toEqual(expected);
});

test('a chain of moves through 1,000 skills makes room for one more hire', () => {
  const skillSlots = Object.fromEntries(Array.from({ length: 1000 }, (_, skill) => [`s${skill}`, 1]));
  const chain = Array.from({ length: 999 }, (_, link) => ({
    worker: `link${link}`,
    amount: 0,
    value: 2,
    skills: [`s${link}`, `s${link + 1}`],
  }));
  const bids = [...chain, { worker: 'last', amount: 0, value: 1, skills: ['s0'] }];
  const { hires } = clear({ mechanism: 'competitive', budget: 1999, skillSlots, bids });
  expect(hires.map(({ skill }) => skill)).toEqual([...chain.map(({ skills }) => skills[1]), 's0']);
});
