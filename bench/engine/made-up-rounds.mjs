import { seededRandom } from '../random.mjs';

/** How amounts and values are drawn. */
const PRICES = {
  varied: (random) => ({ amount: random(100, 100_000), value: random(1, 1_000_000) }),
  'equal asks': (random) => {
    const value = random(1, 1_000_000);
    return { amount: 3 * value, value };
  },
  'equal values': (random) => ({ amount: random(100, 100_000), value: 100 }),
};

/**
 * A made-up round. The budget is by default `cap` times a fifth of the mean amount, so the clock runs most of its way. Slots
 * and quotas each add up to 1.2 times the cap, so that they and the cap all bind.
 */
export function madeUpRound({
  bids,
  cap,
  skills = 20,
  skillsEach = 0,
  countries = 0,
  conflictsEach = 0,
  prices = 'varied',
  isCapped = true,
  generosity = 1,
  seed = 1,
}) {
  const random = seededRandom(seed);
  const round = { budget: 0, bids: [] };
  if (isCapped) round.hiringCap = cap;
  if (skillsEach > 0) round.skillSlots = shareOut('skill', skills, cap);
  if (countries > 0) round.quotas = { country: shareOut('country', countries, cap) };

  let totalAmount = 0;
  for (let index = 0; index < bids; index++) {
    const bid = { worker: `worker-${index}`, ...PRICES[prices](random) };
    if (skillsEach > 0) bid.skills = drawSkills(random, skillsEach, skills);
    if (countries > 0) bid.attributes = { country: `country-${random(1, countries)}` };
    round.bids.push(bid);
    totalAmount += bid.amount;
  }
  round.budget = Math.ceil((generosity * cap * totalAmount) / bids / 5);

  if (conflictsEach > 0) {
    round.conflicts = Array.from({ length: (bids * conflictsEach) / 2 }, () => {
      const first = random(0, bids - 1);
      return [`worker-${first}`, `worker-${(first + random(1, bids - 1)) % bids}`];
    });
  }
  // Parsing gives the objects and strings the layout that they have in real use.
  return JSON.parse(JSON.stringify(round));
}

/** A made-up round in lots, with values as reputations have them, and every bid within its ceiling. */
export function madeUpLots({ bids, lots, mostLots }) {
  const random = seededRandom(1);
  const bidAt = (_, index) => ({
    worker: `worker-${index}`,
    amount: random(5, 1000),
    value: random(40, 100),
    lots: random(1, mostLots),
  });
  return JSON.parse(JSON.stringify({ budget: 1000 * lots, lots, bids: Array.from({ length: bids }, bidAt) }));
}

function shareOut(prefix, groups, cap) {
  const seats = Math.ceil((1.2 * cap) / groups);
  return Object.fromEntries(Array.from({ length: groups }, (_, index) => [`${prefix}-${index + 1}`, seats]));
}

function drawSkills(random, count, skills) {
  const drawn = new Set();
  while (drawn.size < count) drawn.add(`skill-${random(1, skills)}`);
  return [...drawn];
}
