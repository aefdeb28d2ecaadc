import { clear } from 'crewbid';
import { reliabilityOf } from '../../dist/workers/reliability.js';
import { reputationOf } from '../../dist/workers/reputation.js';
import { median } from '../median.mjs';
import { uniformFrom } from './prices.mjs';

export const JOBS = 60;
const POOL = 120;
const BIDDING = 0.4;
const TRADES = [
  { skill: 'translator', places: 2, scale: 1 },
  { skill: 'editor', places: 1, scale: 0.5 },
  { skill: 'designer', places: 1, scale: 2.5 },
];
const PLACES = TRADES.reduce((sum, { places }) => sum + places, 0);
const VALUATIONS = { reputation: reputationOf, reliability: reliabilityOf };

/** Each trade has a third of the pool. A fifth do poor work, or else half of the cheapest third and 5% of the rest. */
function drawPool(prices, isCheapPoor, uniform) {
  const drawn = Array.from({ length: POOL }, () => prices[Math.floor(uniform(0, prices.length))]);
  const cheapest = new Set([...drawn.keys()].sort((a, b) => drawn[a] - drawn[b]).slice(0, POOL / 3));
  return drawn.map((price, n) => {
    const { skill, scale } = TRADES[n % TRADES.length];
    const chanceOfPoor = cheapest.has(n) ? 0.5 : 0.05;
    const isPoor = uniform() < (isCheapPoor ? chanceOfPoor : 0.2);
    return {
      bid: { worker: String(n), amount: Math.round(price * scale), skills: [skill] },
      isPoor,
      quality: isPoor ? uniform(0.2, 0.7) : uniform(0.85, 1),
      record: { ratingSum: 0, ratingCount: 0, unratedHires: 0 },
    };
  });
}

/**
 * Plays one requester's jobs, each of which is rated. One seed gives every mechanism the same pool and the same
 * bidders. The budget is `generosity` times the crew's median prices.
 */
export function playSeason({ prices, seed, mechanism, valuation, isCheapPoor = false, generosity = 1.5 }) {
  const [uniform, noise] = [uniformFrom(2 * seed), uniformFrom(2 * seed + 1)];
  const pool = drawPool(prices, isCheapPoor, uniform);
  const scales = TRADES.reduce((sum, { places, scale }) => sum + places * scale, 0);
  const budget = Math.round(generosity * scales * median(prices));
  const skillSlots = Object.fromEntries(TRADES.map(({ skill, places }) => [skill, places]));

  return Array.from({ length: JOBS }, () => {
    const bids = pool
      .map(({ bid, record }) => ({ turn: uniform(), bid: { ...bid, value: VALUATIONS[valuation](record) } }))
      .filter(({ turn }) => turn < BIDDING)
      .sort((a, b) => a.turn - b.turn)
      .map(({ bid }) => bid);
    const { hires, totalPayment } = clear({ mechanism, budget, skillSlots, bids });
    const crew = hires.map(({ worker }) => pool[worker]);
    for (const { quality, record } of crew) {
      record.ratingSum += Math.min(5, Math.max(1, Math.round(1 + 4 * (quality + noise(-0.15, 0.15)))));
      record.ratingCount++;
    }
    return {
      isFull: crew.length === PLACES,
      spent: totalPayment / budget,
      doneWell: crew.filter(({ isPoor }) => !isPoor).length / PLACES,
    };
  });
}
