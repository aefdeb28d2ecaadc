// Jobs with deadlines. One machine runs one job an hour, and each seller offers one job. The sets of jobs that can
// all finish in time form a matroid, so an oracle is all that the auction needs. The data is made up.
import { clear } from 'crewbid';

const jobs = {
  backup: { deadline: 1, amount: 300, value: 9 },
  billing: { deadline: 1, amount: 200, value: 7 },
  indexing: { deadline: 2, amount: 250, value: 8 },
  reports: { deadline: 2, amount: 900, value: 6 },
  archive: { deadline: 3, amount: 100, value: 4 },
  cleanup: { deadline: 3, amount: 150, value: 3 },
};

const byDeadline = (names) => names.toSorted((a, b) => jobs[a].deadline - jobs[b].deadline);

const oracle = {
  alpha: 1,
  allows: (names) => byDeadline(names).every((name, hour) => hour < jobs[name].deadline),
};

const bids = Object.entries(jobs).map(([worker, { amount, value }]) => ({ worker, amount, value }));
const outcome = clear({ mechanism: 'competitive', budget: 1000, bids }, { oracle });

console.log(`Schedule: ${byDeadline(outcome.hires.map(({ worker }) => worker)).join(', ')}`);
console.log(
  `Value ${outcome.totalValue} for ${outcome.totalPayment}, at least 1/${outcome.guarantee} of the optimum`,
);
