// Matching in a general graph. Each seller offers to pair two people, and nobody can be in two pairs. Matchings are
// no matroid, and greedy can lose half of the value, so this brings an exact solver. The data is made up.
import { clear } from 'crewbid';

const bids = [
  { worker: 'Ana+Ben', amount: 200, value: 7 },
  { worker: 'Ben+Cho', amount: 250, value: 9 },
  { worker: 'Ana+Cho', amount: 100, value: 4 },
  { worker: 'Cho+Dev', amount: 150, value: 7 },
  { worker: 'Dev+Eve', amount: 900, value: 5 },
  { worker: 'Eve+Fay', amount: 120, value: 6 },
];

const people = ({ worker }) => worker.split('+');
const worth = (pairs) => pairs.reduce((sum, { value }) => sum + value, 0);

// Exhaustive, which suits a few dozen pairs. On a large graph, put Edmonds' blossom algorithm here.
function heaviestMatching([first, ...rest]) {
  if (!first) return [];
  const disjoint = rest.filter((pair) => !people(pair).some((person) => people(first).includes(person)));
  const withFirst = [first, ...heaviestMatching(disjoint)];
  const withoutFirst = heaviestMatching(rest);
  return worth(withFirst) >= worth(withoutFirst) ? withFirst : withoutFirst;
}

const solver = { alpha: 1, pick: (candidates) => heaviestMatching(candidates).map(({ worker }) => worker) };
const outcome = clear({ mechanism: 'competitive', budget: 1000, bids }, { solver });

console.log(`Pairs: ${outcome.hires.map(({ worker }) => worker).join(', ')}`);
console.log(
  `Value ${outcome.totalValue} for ${outcome.totalPayment}, at least 1/${outcome.guarantee} of the optimum`,
);
