// A spanning forest. Each seller owns one link between two towns, and the buyer has no use for a link that closes
// a loop. The sets of links without a loop form the graphic matroid. The data is made up.
import { clear } from 'crewbid';

const bids = [
  { worker: 'Ash-Birch', amount: 400, value: 10 },
  { worker: 'Birch-Cedar', amount: 300, value: 9 },
  { worker: 'Ash-Cedar', amount: 100, value: 8 },
  { worker: 'Cedar-Elm', amount: 200, value: 6 },
  { worker: 'Birch-Elm', amount: 900, value: 7 },
  { worker: 'Elm-Fir', amount: 150, value: 5 },
];

function hasNoLoop(links) {
  const parents = new Map();
  const rootOf = (town) => (parents.has(town) ? rootOf(parents.get(town)) : town);
  for (const link of links) {
    const [from, to] = link.split('-').map(rootOf);
    if (from === to) return false;
    parents.set(from, to);
  }
  return true;
}

const outcome = clear({ budget: 1200, bids }, { oracle: { alpha: 1, allows: hasNoLoop } });

console.log(`Links: ${outcome.hires.map(({ worker }) => worker).join(', ')}`);
console.log(
  `Value ${outcome.totalValue} for ${outcome.totalPayment}, at least 1/${outcome.guarantee} of the optimum`,
);
