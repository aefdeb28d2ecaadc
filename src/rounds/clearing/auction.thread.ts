import { clearInDetail, type Hire, type PaySetter } from '../../auction/index.js';
import type { OutcomeSummary } from '../round-view.js';
import { REASON_CODES } from './reason-codes.js';
import { readClosedRound, workersAt } from './stored-round.js';

export interface Clearing {
  summary: OutcomeSummary;
  hires: (Hire & { value: number; paySetBy: PaySetter })[];
  bidCount: number;
  reasons: Uint8Array<ArrayBuffer>;
}

export default async function runAuction(roundId: string): Promise<Clearing> {
  const { round, places, placeCount } = await readClosedRound(roundId);
  const { outcome, reasons, paySetters } = clearInDetail(round);
  const { hires, ...summary } = outcome;

  const winners = round.bids.filter((_, index) => reasons[index] === 'hired');
  const paidInFull = hires.every(
    ({ worker, payment, lots = 1 }, n) => worker === winners[n].worker && payment >= lots * winners[n].amount,
  );
  const spent = hires.reduce((sum, { payment }) => sum + payment, 0);
  if (!paidInFull || spent > round.budget)
    throw new Error('The outcome breaks a promise of the auction, and was not recorded');

  const codes = new Uint8Array(placeCount);
  reasons.forEach((reason, index) => (codes[places[index]] = REASON_CODES[reason]));
  const workers = await workersAt(
    roundId,
    places.filter((_, index) => reasons[index] === 'hired'),
  );
  return {
    summary,
    hires: hires.map((hire, n) => ({
      ...hire,
      worker: workers[n],
      value: winners[n].value,
      paySetBy: paySetters[n],
    })),
    bidCount: round.bids.length,
    reasons: codes,
  };
}
