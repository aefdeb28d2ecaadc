import { type Bid, chooseMechanism, type Terms } from '../../auction/index.js';

/** Made-up translators, whose budget is well above what they ask. */
const BIDS: Bid[] = [
  { worker: 'worker-1', amount: 4500, value: 80, skills: ['french'] },
  { worker: 'worker-2', amount: 3200, value: 78, skills: ['french', 'german'] },
  { worker: 'worker-3', amount: 1800, value: 75, skills: ['german'] },
  { worker: 'worker-4', amount: 4000, value: 75, skills: ['german'] },
  { worker: 'worker-5', amount: 1500, value: 75, skills: ['french'] },
  { worker: 'worker-6', amount: 2000, value: 74, skills: ['french'] },
  { worker: 'worker-7', amount: 2200, value: 74, skills: ['german'] },
];

const BUDGET = 20_000;
const PLACES = { hiringCap: 3, skillSlots: { french: 2, german: 2 } };

/** The made-up round, with any terms that were given laid over its own. */
export function sampleRound(given: Partial<Terms>): { terms: Terms; bids: Bid[] } {
  const { lots } = given;
  const terms = { budget: BUDGET, ...(lots === undefined && PLACES), ...given };
  // In lots, each asks for their share of the same price, and offers a third of the job.
  const bids =
    lots === undefined
      ? BIDS
      : BIDS.map((bid) => ({
          ...bid,
          amount: Math.ceil((3 * bid.amount) / lots),
          lots: Math.ceil(lots / 3),
        }));
  return { terms: { ...terms, mechanism: chooseMechanism(terms, 'frugal') }, bids };
}
