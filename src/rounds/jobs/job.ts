// A job is a task with all of its rounds, as its requester follows it. This file works out how one stands, and is pure.
import { type EmptyPlaces, normalizeName, type Terms } from '../../auction/index.js';
import type { Chain, Round, RoundStatus } from '../../infrastructure/database/generated/client.js';
import { Places } from '../../tasks/places.js';
import { statusAt } from '../../tasks/round-status.js';
import { type Way, wayOf } from '../../tasks/ways.js';
import { partsOf } from '../terms.js';
import { HIRE_KINDS, type HireKind, type Total, UNFINISHED_KINDS } from './totals.js';

export type JobKind = 'survey' | 'labelling' | 'crew';

export interface StoredJob {
  id: string;
  title: string;
  kind: JobKind;
  currency: string;
  createdAt: Date;
  /** Its requester has finished it, so it hires nobody more. */
  isArchived: boolean;
  reviewSeconds: number;
  /** When the earliest work that waits is approved by itself. */
  reviewEndsAt: Date | null;
  /** What its rounds that have not cleared, and its open offers, hold. */
  holds: { currency: string; amount: number }[];
}

/** A chain: the terms of its first round, and the schedule of its latest. */
export interface StoredHiring
  extends
    Pick<
      Round,
      | 'id'
      | 'taskId'
      | 'currency'
      | 'firstCome'
      | 'offerSeconds'
      | 'itemsPerLot'
      | 'overlap'
      | 'itemCount'
      | 'taken'
      | 'createdAt'
      | 'status'
      | 'opensAt'
      | 'closesAt'
      | 'closedAt'
    >,
    Pick<Chain, 'refillsLeft' | 'refillFailure' | 'dueAt'> {
  terms: Omit<Terms, 'quotas'>;
  price: number | null;
  budget: number;
  latestId: string;
  /** Whether its first round has. */
  hasCleared: boolean;
  /** What its latest round holds, until it clears. */
  hold: number;
  unfilled: EmptyPlaces[] | null;
  openOffers: number;
}

export interface Hiring extends Pick<
  StoredHiring,
  | 'id'
  | 'latestId'
  | 'hold'
  | 'currency'
  | 'terms'
  | 'price'
  | 'createdAt'
  | 'opensAt'
  | 'closesAt'
  | 'openOffers'
  | 'refillsLeft'
  | 'hasCleared'
> {
  way: Way;
  /** Of its latest round. */
  status: RoundStatus;
  isFollowUp: boolean;
  /** More people may yet be hired, with nothing for the requester to do. */
  isUnderWay: boolean;
  /** Its chain's job is about to look for vacant places. */
  isDue: boolean;
  /** `size` is undefined if it hires as many as its budget pays for. */
  unit: 'place' | 'set';
  size?: number;
  hireCount: number;
  vacant: number;
  done: number;
  /** What is left of its budget. */
  left: number;
  /** The places that nothing will fill. `reason` is undefined where somebody left, or too few came. */
  empty: (Omit<EmptyPlaces, 'reason'> & Partial<Pick<EmptyPlaces, 'reason'>>)[];
  /** Which money is too little to fill them: the requester's balance, or what is left of its budget. */
  shortOf?: 'balance' | 'budget';
  /** The requester ended it early, so its empty places are no news to them. */
  isCalledOff: boolean;
}

export interface JobMoney extends Record<'pay' | 'bonuses' | 'fees' | 'spent' | 'held', number> {
  currency: string;
}

export type Need = 'review' | 'short' | 'empty';

export interface Job extends Omit<StoredJob, 'holds'> {
  counts: Record<HireKind, number>;
  hasHires: boolean;
  /** The job's own currency first. */
  money: JobMoney[];
  /** The latest first. */
  hirings: Hiring[];
  needs: Need[];
  isDone: boolean;
  /** It changes whenever a hire does. */
  version: number;
}

export function sumOf<Row>(rows: Row[], of: (row: Row) => number): number {
  return rows.reduce((sum, row) => sum + of(row), 0);
}

export function jobOf(
  { holds, ...stored }: StoredJob,
  chains: StoredHiring[],
  totals: Total[],
  now: Date,
): Job {
  const countOf = (kind: HireKind): number =>
    sumOf(totals, (total) => (total.kind === kind ? total.count : 0));
  const counts = Object.fromEntries(HIRE_KINDS.map((kind) => [kind, countOf(kind)])) as Job['counts'];
  const hirings = chains.map((chain) =>
    hiringOf(
      chain,
      totals.filter(({ chainId }) => chainId === chain.id),
      now,
    ),
  );
  // Whoever hires anew has dealt with the places that stayed empty before.
  const wanting = stored.isArchived
    ? undefined
    : hirings.slice(0, 1).find(({ empty, isCalledOff }) => empty.length > 0 && !isCalledOff);
  const currencies = new Set([stored.currency, ...[...totals, ...holds].map(({ currency }) => currency)]);
  return {
    ...stored,
    counts,
    hasHires: HIRE_KINDS.some((kind) => counts[kind] > 0),
    money: [...currencies].map((currency) => moneyOf(currency, totals, holds)),
    hirings,
    needs: [
      ...(counts.inReview > 0 ? ['review' as const] : []),
      ...(wanting ? [wanting.shortOf ? ('short' as const) : ('empty' as const)] : []),
    ],
    isDone:
      UNFINISHED_KINDS.every((kind) => counts[kind] === 0) && !hirings.some(({ isUnderWay }) => isUnderWay),
    version: sumOf(totals, ({ changes }) => changes),
  };
}

function moneyOf(currency: string, all: Total[], holds: StoredJob['holds']): JobMoney {
  const sum = (kind: Total['kind'], part: 'amount' | 'fee'): number =>
    sumOf(all, (total) => (total.kind === kind && total.currency === currency ? total[part] : 0));
  const [pay, bonuses, fees] = [
    sum('pay', 'amount'),
    sum('bonus', 'amount'),
    sum('pay', 'fee') + sum('bonus', 'fee'),
  ];
  const forRounds = sumOf(holds, (hold) => (hold.currency === currency ? hold.amount : 0));
  return {
    currency,
    pay,
    bonuses,
    fees,
    spent: pay + bonuses + fees,
    held: forRounds + sum('pending', 'amount') + sum('pending', 'fee'),
  };
}

function hiringOf(chain: StoredHiring, totals: Total[], now: Date): Hiring {
  const { id, latestId, terms, closesAt, closedAt, openOffers, refillsLeft, refillFailure } = chain;
  const hires = totals.filter(({ kind }) => HIRE_KINDS.includes(kind as HireKind));
  const [way, status, size] = [wayOf(chain), statusAt(chain, now), partsOf(terms)];
  const partsIn = (some: Total[]): number => partsTaken(chain, some);
  const vacant = size === undefined ? 0 : size - partsIn(hires);
  const isOpen = status !== 'cleared' && status !== 'cancelled';
  const isDue = refillsLeft > 0 && chain.dueAt !== null;
  const isUnderWay =
    (isOpen && !(chain.firstCome && size !== undefined && vacant === 0)) || openOffers > 0 || isDue;
  // A chain with follow-ups left has found nothing to fill, or waits for those who are at work.
  const willRefill = refillsLeft > 0 && refillFailure === null;
  const isOutOfBudget = chain.firstCome && isOpen && vacant > 0 && new Places(terms, chain.taken).left < 1;
  const isEmpty = vacant > 0 && (isOutOfBudget || !(isUnderWay || willRefill));
  const failures: Record<string, Hiring['shortOf']> = {
    insufficient_funds: 'balance',
    wrong_state: 'budget',
  };
  return {
    ...chain,
    ...{ way, status, isUnderWay, isDue, size, vacant },
    hireCount: sumOf(hires, ({ count }) => count),
    isFollowUp: latestId !== id,
    unit: terms.lots ? 'set' : 'place',
    done: partsIn(hires.filter(({ kind }) => kind === 'approved')),
    left: chain.budget - sumOf(hires, ({ amount }) => amount),
    empty: isEmpty ? emptyPlacesOf(chain, hires, vacant) : [],
    shortOf: isOutOfBudget ? 'budget' : isEmpty ? failures[refillFailure ?? ''] : undefined,
    isCalledOff: status === 'cancelled' || (chain.firstCome && closedAt !== null && closedAt < closesAt),
  };
}

/** How many places or sets these hires fill. A set may be short, and a hire may do a part, so with items those count. */
function partsTaken({ terms, itemsPerLot, overlap, itemCount }: StoredHiring, hires: Total[]): number {
  const { lots } = terms;
  if (lots && itemsPerLot) {
    const lacking = itemCount * (overlap ?? 1) - sumOf(hires, ({ items }) => items);
    return lots - Math.min(lots, Math.max(0, Math.ceil(lacking / itemsPerLot)));
  }
  const taken = sumOf(hires, (total) => (total.fills ? total[lots ? 'lots' : 'count'] : 0));
  return Math.min(taken, partsOf(terms) ?? taken);
}

function emptyPlacesOf({ terms, unfilled }: StoredHiring, hires: Total[], vacant: number): Hiring['empty'] {
  const isSame = (a: string | null, b: string | null): boolean =>
    normalizeName(a ?? '') === normalizeName(b ?? '');
  const slots: [string | null, number][] = terms.skillSlots
    ? Object.entries(terms.skillSlots).map(([skill, places]) => [
        skill,
        places - sumOf(hires, (total) => (total.fills && isSame(total.skill, skill) ? total.count : 0)),
      ])
    : [[null, vacant]];
  return slots
    .filter(([, places]) => places > 0)
    .map(([skill, places]) => ({
      skill,
      places: Math.min(places, vacant),
      reason: unfilled?.find((entry) => isSame(entry.skill, skill))?.reason,
    }));
}
