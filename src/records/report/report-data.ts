import { type EmptyPlaces, lotsTaken, normalizeName, type Outcome, type Terms } from '../../auction/index.js';
import type { ReportInput } from './report-input.js';

export const MOST_ROWS = 1000;

export interface HireRow {
  name: string;
  skill?: string;
  lots?: number;
  value?: number;
  /** Their bid, for a reader who may see it. */
  amount?: number;
  payment: number;
  /** What the auction awarded, if they have earned something else. */
  awarded?: number;
}

/** Every counted bid. */
export interface BidPoints {
  amounts: Float64Array;
  values: Int32Array;
  isHired: Uint8Array;
}

/** Where the money of one round is now, bonuses included. */
export interface RoundMoney {
  isThisRound: boolean;
  status: string;
  hires: number;
  /** For an auction, an offer or a review that is still to come, fees aside. */
  held: number;
  /** Approved, and not yet paid out. */
  owed: number;
  /** This includes pay that was written off, which is spent and no longer owed. */
  paid: number;
  /** What was not spent, and the pay of hires that fell through. */
  refunded: number;
  fees: number;
}

/** What the page shows, in a form that takes a few bytes for each bid and each hire. */
export interface ReportData {
  title: string;
  currency: string;
  terms: Terms;
  /** Its guarantee is null for a reader who may not know it. */
  outcome: Omit<Outcome, 'hires' | 'guarantee'> & { guarantee: number | null };
  /** Only for the requester and the operator. */
  unfilled?: EmptyPlaces[];
  /** The round has a posted price. */
  isPosted?: boolean;
  /** How it hired. By bids, unless this says otherwise. */
  way?: 'bids' | 'firstCome' | 'offers';
  /** The reader may not know what the hires went on to earn, so each payment is the auction's. */
  showsAwards?: boolean;
  /** The first `MOST_ROWS` hires. */
  rows: HireRow[];
  /** Of every hire. */
  payments: Float64Array;
  lots: number;
  /** By normalized skill. */
  filled: Map<string, number>;
  /** Only for a reader who may see the amounts. */
  points?: BidPoints;
  /** For each round of the chain, in order. Only the service has it, for the requester and the operator. */
  money?: RoundMoney[];
}

export function reportDataOf({
  title,
  currency,
  terms,
  outcome,
  unfilled,
  names,
  values,
  bids,
}: ReportInput): ReportData {
  const hired = new Set(outcome.hires.map(({ worker }) => worker));
  const bidOf = new Map(bids?.filter(({ worker }) => hired.has(worker)).map((bid) => [bid.worker, bid]));
  const filled = new Map<string, number>();
  for (const { skill } of outcome.hires) countSlot(filled, skill);
  return {
    title,
    currency,
    terms,
    outcome,
    unfilled,
    rows: outcome.hires.slice(0, MOST_ROWS).map(({ worker, ...hire }) => ({
      ...hire,
      name: names?.get(worker) ?? worker,
      value: values?.get(worker) ?? bidOf.get(worker)?.value,
      amount: bidOf.get(worker)?.amount,
    })),
    payments: Float64Array.from(outcome.hires, ({ payment }) => payment),
    lots: lotsTaken(outcome),
    filled,
    points: bids && {
      amounts: Float64Array.from(bids, ({ amount }) => amount),
      values: Int32Array.from(bids, ({ value }) => value),
      isHired: Uint8Array.from(bids, ({ worker }) => Number(hired.has(worker))),
    },
  };
}

export function totalOf(payments: Float64Array): number {
  return payments.reduce((sum, payment) => sum + payment, 0);
}

export function countSlot(filled: Map<string, number>, skill: string | null | undefined): void {
  if (!skill) return;
  const name = normalizeName(skill);
  filled.set(name, (filled.get(name) ?? 0) + 1);
}
