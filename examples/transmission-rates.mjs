// Transmission rates on a shared channel. In this simple model any group of stations can together send no more bits
// than the strongest of them could alone. Those limits form a polymatroid, which becomes a matroid when each unit of
// rate is a bid of its own. The data is made up.
//
// The auction is truthful for one seller a unit. A station that owns several units is one seller with several
// accounts: it may gain by overbidding on one unit to raise the price of the others, and no promise covers that.
import { clear } from 'crewbid';

const stations = {
  north: { strength: 4, value: 5, amounts: [60, 90, 200, 400] },
  south: { strength: 2, value: 8, amounts: [100, 150] },
  east: { strength: 1, value: 6, amounts: [50] },
};

const bids = Object.entries(stations).flatMap(([station, { value, amounts }]) =>
  amounts.map((amount, unit) => ({ worker: `${station}/${unit + 1}`, amount, value })),
);

// Of all the groups whose strongest station is a given one, the fullest has every weaker station too.
function fitsChannel(units) {
  const strengths = units.map((unit) => stations[unit.split('/')[0]].strength);
  return strengths.every((limit) => strengths.filter((strength) => strength <= limit).length <= limit);
}

const outcome = clear(
  { mechanism: 'competitive', budget: 800, bids },
  { oracle: { alpha: 1, allows: fitsChannel } },
);

console.log(`Units: ${outcome.hires.map(({ worker }) => worker).join(', ')}`);
console.log(
  `Value ${outcome.totalValue} for ${outcome.totalPayment}, at least 1/${outcome.guarantee} of the optimum`,
);
