import {
  clearColumns,
  clearInDetail,
  type Hire,
  type PaySetter,
  type Unfilled,
} from '../../auction/index.js';
import type { OutcomeSummary } from '../round-view.js';
import { REASON_CODES } from './reason-codes.js';
import {
  type ClosedRounds,
  readClosedRounds,
  type StoredRound,
  withNames,
  workersAt,
} from './stored-round.js';

export interface Clearing {
  summary: OutcomeSummary;
  hires: (Hire & { value: number; paySetBy: PaySetter })[];
  bidCount: number;
  reasons: Uint8Array<ArrayBuffer>;
  unfilled?: Unfilled[];
}

/** A clearing whose hires are still known only by their bids. */
interface Unnamed extends Clearing {
  hires: (Clearing['hires'][number] & { roundId: string; place: number })[];
}

/** Several rounds share their queries. */
export default async function runAuctions(closed: ClosedRounds): Promise<Clearing[]> {
  const clearings: Unnamed[] = [];
  for (const stored of await readClosedRounds(closed)) clearings.push(await runAuction(stored));
  const hires = clearings.flatMap((clearing) => clearing.hires);
  (await workersAt(hires)).forEach((worker, n) => (hires[n].worker = worker));
  return clearings;
}

async function runAuction(stored: StoredRound): Promise<Unnamed> {
  const { id, terms, bids, places, placeCount } = stored;
  const { outcome, reasons, paySetters, unfilled } = terms.conflicts?.length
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

  return {
    summary,
    hires: hires.map((hire, n) => ({
      ...hire,
      value: bids.values[winners[n]],
      paySetBy: paySetters[n],
      roundId: id,
      place: places[winners[n]],
    })),
    bidCount: places.length,
    reasons: codes,
    unfilled,
  };
}
