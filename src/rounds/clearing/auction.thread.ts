import { clearColumns, clearInDetail, type Hire, type PaySetter } from '../../auction/index.js';
import type { OutcomeSummary } from '../round-view.js';
import { REASON_CODES } from './reason-codes.js';
import { readClosedRound, withNames, workersAt } from './stored-round.js';

export interface Clearing {
  summary: OutcomeSummary;
  hires: (Hire & { value: number; paySetBy: PaySetter })[];
  bidCount: number;
  reasons: Uint8Array<ArrayBuffer>;
}

export default async function runAuction(roundId: string): Promise<Clearing> {
  const stored = await readClosedRound(roundId);
  const { terms, bids, places, placeCount } = stored;
  const { outcome, reasons, paySetters } = terms.conflicts?.length
    ? clearInDetail(await withNames(stored))
    : clearColumns(terms, bids);
  const { hires, ...summary } = outcome;

  const codes = new Uint8Array(placeCount);
  const winners: number[] = [];
  reasons.forEach((reason, bid) => {
    codes[places[bid]] = REASON_CODES[reason];
    if (reason === 'hired') winners.push(bid);
  });
  const paidInFull =
    hires.length === winners.length &&
    hires.every(({ payment, lots = 1 }, n) => payment >= lots * bids.amounts[winners[n]]);
  const spent = hires.reduce((sum, { payment }) => sum + payment, 0);
  if (!paidInFull || spent > terms.budget)
    throw new Error('The outcome breaks a promise of the auction, and was not recorded');

  const workers = await workersAt(
    roundId,
    winners.map((bid) => places[bid]),
  );
  return {
    summary,
    hires: hires.map((hire, n) => ({
      ...hire,
      worker: workers[n],
      value: bids.values[winners[n]],
      paySetBy: paySetters[n],
    })),
    bidCount: places.length,
    reasons: codes,
  };
}
