import { clear, MAX_MONEY } from '../../src/auction/index.js';
import { bidOf, worth } from './support/crews.js';
import { modelHires } from './support/model.js';
import { forAll, KINDS, rounds, SHAPES } from './support/rounds.js';

const greedyKinds = KINDS.filter(({ shape }) => SHAPES[shape].solver === 'greedy');
const flowKinds = KINDS.filter(({ shape }) => SHAPES[shape].solver === 'exhaustive');

describe.each([
  { scale: 'small amounts', budget: 60 },
  { scale: 'the largest amounts', budget: MAX_MONEY },
])('with $scale, the literal model', ({ budget }) => {
  test.each(greedyKinds)('hires and pays as $mechanism with $shape does', (kind) => {
    for (const size of [
      { bids: 7, budget, runs: 100 },
      { bids: 30, budget, seats: 4, runs: 25 },
    ]) {
      forAll(rounds(kind, size), size.runs, (round) => {
        expect(clear(round).hires).toMatchObject(modelHires(round, 'greedy'));
      });
    }
  });

  // Two families can have several best crews, so only the value is fixed.
  test.each(flowKinds)('hires as much value as $mechanism with $shape does', (kind) => {
    forAll(rounds(kind, { bids: 10, budget }), 80, (round) => {
      const crew = modelHires(round, 'exhaustive').map(({ worker }) => bidOf(round, worker));
      expect(clear(round).totalValue).toBe(worth(crew));
    });
  });
});
