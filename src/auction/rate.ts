import type { Rate } from './types.js';

/** Above every other rate. */
export const UNBOUNDED_RATE: Rate = { amount: 1, value: 0 };

/** The exact sign of a × b − c × d, for whole numbers from 0 to 2^53. */
export function compareProducts(a: number, b: number, c: number, d: number): number {
  const left = a * b;
  const right = c * d;
  // Rounding never reverses an order. It can only make two large products look equal.
  if (left !== right) return left < right ? -1 : 1;
  if (left <= Number.MAX_SAFE_INTEGER) return 0;
  return Math.sign(Number(BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d)));
}

/** A bid's amount for each point of its value. */
export function askOf({ amounts, values }: { amounts: Float64Array; values: Int32Array }, bid: number): Rate {
  return { amount: amounts[bid], value: values[bid] };
}

export function isAtMost(rate: Rate, limit: Rate): boolean {
  return compareProducts(rate.amount, limit.value, limit.amount, rate.value) <= 0;
}

export function lowerRate(a: Rate, b: Rate): Rate {
  return isAtMost(a, b) ? a : b;
}

export function higherRate(a: Rate, b: Rate): Rate {
  return isAtMost(a, b) ? b : a;
}

/** floor(rate × value). Rounding any other way could overspend the budget. */
export function priceAt(rate: Rate, value: number): number {
  const product = rate.amount * value;
  // Up to 2^52, no quotient of whole numbers comes near enough to the next one up to be rounded to it.
  if (product <= 2 ** 52) return Math.floor(product / rate.value);
  return Number((BigInt(rate.amount) * BigInt(value)) / BigInt(rate.value));
}

/** min(limit, floor(rate × value)), for any rate, the unbounded one too. */
export function priceUpTo(limit: number, rate: Rate, value: number): number {
  return compareProducts(rate.amount, value, limit, rate.value) >= 0 ? limit : priceAt(rate, value);
}

/**
 * The highest rate at which the members cost at most `money`, where each costs rate × value, up to their limit. They
 * must come in the order in which a rising rate brings them to their limits.
 */
export function rateThatFits(
  { members, value }: { members: Int32Array | number[]; value: number },
  { values, limitOf, money }: { values: Int32Array; limitOf: (member: number) => number; money: number },
): Rate {
  const rest = { amount: money, value };
  for (const member of members) {
    const limit = limitOf(member);
    if (compareProducts(rest.amount, values[member], limit, rest.value) < 0) return rest;
    // This member is at their limit, so a higher rate costs no more for them.
    rest.amount -= limit;
    rest.value -= values[member];
  }
  return UNBOUNDED_RATE;
}

export function inLowestTerms({ amount, value }: Rate): Rate {
  let [divisor, rest] = [amount, value];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return { amount: amount / divisor, value: value / divisor };
}
