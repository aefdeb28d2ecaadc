import { checkTerms, chooseMechanism, placesOf, resolveTerms, type Terms } from '../auction/index.js';
import { isMatroid } from '../auction/structure.js';
import { moneyWithCode } from '../formats/money.js';
import { signedMoney } from '../formats/prose.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import type { Settings } from '../infrastructure/settings.js';
import type { Way } from '../tasks/ways.js';
import { payFor } from './offers/rules.js';
import type { AskedTerms } from './rounds.dto.js';

/** Every worker's list of rounds carries the terms. */
const MAX_TERMS_LENGTH = 64_000;

/** The least that a place or a lot may pay, and in words where that comes from. */
interface Floor {
  amount: number;
  cause: string;
  /** The same for a page. */
  plain: string;
}

/** The lots of a round, or else its places, if the terms fix their number. */
export function partsOf(terms: Omit<Terms, 'budget'>): number | undefined {
  return terms.lots ?? placesOf(terms as Terms);
}

/** The terms as they are stored: checked, and with every default written out, so that none is ever applied again. */
export function settleTerms(
  { price, ...asked }: AskedTerms,
  way: Way,
  task: Task,
  settings: Settings,
): Terms {
  const priced = price === undefined ? asked : withPrice(asked, price, way, task.currency);
  if (priced.budget === undefined) throw invalidField('/budget', 'is required');
  const given: Terms = {
    ...priced,
    budget: priced.budget,
    conflicts: asked.conflicts?.map((pair) => pair.map((id) => id.toLowerCase()) as [string, string]),
  };
  if (way !== 'firstCome')
    given.mechanism = chooseMechanism(given, way === 'offers' ? 'market' : settings.defaultMechanism);
  const issues = checkTerms(given);
  if (issues.length > 0) throw invalid(issues);
  if (JSON.stringify([given.skillSlots, given.quotas]).length > MAX_TERMS_LENGTH)
    throw invalidField(
      '',
      `must have skillSlots and quotas of at most ${MAX_TERMS_LENGTH} characters together`,
    );
  const floor = floorOf(task, settings);
  return resolveTerms(floor ? withFloor(given, floor, price !== undefined, task.currency) : given);
}

/** Only `frugal` fills every place at one price. The others set a bidder aside, or hire one alone. */
function withPrice(
  asked: Omit<AskedTerms, 'price'>,
  price: number,
  way: Way,
  currency: string,
): Omit<AskedTerms, 'price'> {
  const bound = (['minPayment', 'maxPayment'] as const).find((name) => asked[name] !== undefined);
  if (bound) throw invalidField(`/${bound}`, 'must be left out, as price stands for it');
  if ((asked.mechanism ?? 'frugal') !== 'frugal')
    throw invalidField('/mechanism', 'must be frugal, or be left out, in a round with a price');
  const hasAuction = way !== 'firstCome';
  if (hasAuction && asked.lots === undefined && !isMatroid({ ...asked, budget: price }))
    throw invalidField(
      '/price',
      'cannot be posted with conflicts, or with more than one of skillSlots and the attributes under quotas',
    );
  const parts = partsOf(asked);
  if (asked.budget === undefined && !parts)
    throw invalidField(
      '/budget',
      'is required, unless lots, a hiringCap or skillSlots say how often the price is paid',
    );
  const budget = asked.budget ?? price * parts!;
  const least = price * (asked.lots ?? 1);
  if (budget < least)
    throw invalidField(
      '/budget',
      (money) =>
        `must be at least ${money(least, currency)}, to pay the price${asked.lots ? ' for each lot' : ''}`,
    );
  return {
    ...asked,
    ...(hasAuction && { mechanism: 'frugal' }),
    budget,
    minPayment: price,
    maxPayment: price,
  };
}

/** The higher of the task's hourly rate and the operator's, for the task's minutes, rounded up. */
function floorOf({ minHourlyPay, estimatedMinutes, currency }: Task, settings: Settings): Floor | undefined {
  const rate = Math.max(Number(minHourlyPay ?? 0), settings.minHourlyPay[currency] ?? 0);
  if (rate === 0) return undefined;
  const hourly = `${moneyWithCode(rate, currency)} an hour`;
  if (estimatedMinutes === null)
    throw invalidField('/estimatedMinutes', `of the task is required, as work here pays at least ${hourly}`);
  const amount = payFor(rate, estimatedMinutes);
  return {
    amount,
    cause: `${estimatedMinutes} minutes at ${hourly} come to ${moneyWithCode(amount, currency)}`,
    plain: `Work here pays at least ${signedMoney(rate, currency)} an hour`,
  };
}

function withFloor(
  terms: Terms,
  { amount, cause, plain }: Floor,
  isPosted: boolean,
  currency: string,
): Terms {
  const { budget, lots = 1, minPayment = 0, maxPayment = amount } = terms;
  const atLeast = (least: number): string =>
    `${plain}, so this must be at least ${signedMoney(least, currency)}.`;
  if (maxPayment < amount)
    throw invalidField(
      isPosted ? '/price' : '/maxPayment',
      `must be at least ${amount}: ${cause}`,
      atLeast(amount),
    );
  if (budget < lots * amount)
    throw invalidField(
      '/budget',
      `must be at least ${lots * amount}: ${cause}${terms.lots ? ' a lot' : ''}`,
      atLeast(lots * amount),
    );
  return { ...terms, minPayment: Math.max(minPayment, amount) };
}

/** `maxRate` is a ceiling too, but one that depends on what the workers are worth. */
export function refuseRateBelowFloor(
  { maxRate }: Terms,
  highestValue: number,
  task: Task,
  settings: Settings,
): void {
  const floor = floorOf(task, settings);
  if (!floor || maxRate === undefined || maxRate * highestValue >= floor.amount) return;
  throw invalidField(
    '/maxRate',
    `must be at least ${Math.ceil(floor.amount / highestValue)}, or nobody could be hired: ${floor.cause}`,
  );
}
