import { madeUpRound } from '../../bench/engine/made-up-rounds.mjs';
import { clear, clearWithReasons, MECHANISMS } from '../../src/auction';
import { inWorkspace, zeros } from '../../src/auction/workspace';

const LENGTH = 100_000;

test('an array is used again by the next clearing, zeroed, and never by one inside its own', () => {
  const first = inWorkspace(() => zeros(Int32Array, LENGTH).fill(7));
  inWorkspace(() => {
    const outer = zeros(Int32Array, LENGTH - 1);
    expect([outer.buffer === first.buffer, outer.length, outer.includes(7)]).toEqual([
      true,
      LENGTH - 1,
      false,
    ]);
    inWorkspace(() => zeros(Int32Array, LENGTH).fill(1));
    expect(outer.includes(1)).toBe(false);
  });
});

test.each(MECHANISMS)(
  'under %s, a large round clears the same after a larger one, and leaves its answer alone',
  (mechanism) => {
    const [round, larger] = [70_000, 90_000].map((bids) => ({
      ...madeUpRound({ bids, cap: 500, skillsEach: 2 }),
      mechanism,
    }));
    const first = clearWithReasons(round);
    const asItWas = JSON.stringify(first);
    clear(larger);
    expect([JSON.stringify(first) === asItWas, JSON.stringify(clearWithReasons(round)) === asItWas]).toEqual([
      true,
      true,
    ]);
  },
);
