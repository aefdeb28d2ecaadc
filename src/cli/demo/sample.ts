import type { Bid, Terms } from '../../auction/index.js';

/** Made-up translators. */
export const SAMPLE_BIDS: Bid[] = [
  { worker: 'worker-1', amount: 1500, value: 95, skills: ['french'] },
  { worker: 'worker-2', amount: 1200, value: 80, skills: ['french', 'german'] },
  { worker: 'worker-3', amount: 1800, value: 70, skills: ['german'] },
  { worker: 'worker-4', amount: 4000, value: 60, skills: ['german'] },
  { worker: 'worker-5', amount: 900, value: 50, skills: ['french'] },
  { worker: 'worker-6', amount: 2600, value: 55, skills: ['french'] },
  { worker: 'worker-7', amount: 700, value: 40, skills: ['spanish'] },
];

export const SAMPLE_TERMS: Terms = { budget: 10_000, hiringCap: 3, skillSlots: { french: 2, german: 2 } };
