// A refill by hand may name the follow-up's budget and its highest payment, in place of those that the chain gives it.
import { ceilingOf, MAX_VALUE } from '../../auction/index.js';
import { moneyWithCode } from '../../formats/money.js';
import { signedMoney } from '../../formats/prose.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { termsOf } from '../round-view.js';
import type { RoundView } from '../views.dto.js';
import type { LoadedChain } from './chains.js';
import { moneyLeft, type OwnTerms, type Use } from './contraction.js';

export function refuseOwnTerms(chain: LoadedChain, use: Use, { budget, maxPayment }: OwnTerms): void {
  const { currency, price } = chain.first;
  const { minPayment = 0 } = termsOf(chain.first);
  const left = moneyLeft(chain, use);
  if (budget !== undefined && budget > left)
    throw invalidField(
      '/budget',
      (money) =>
        `must be at most ${money(left, currency)}, which is what the chain has left. To spend more, give addBudget too`,
    );
  if (maxPayment === undefined) return;
  if (price !== null) throw invalidField('/maxPayment', 'must be left out, as the round has a posted price');
  if (maxPayment < minPayment)
    throw invalidField(
      '/maxPayment',
      (money) => `must be at least ${money(minPayment, currency)}, the round’s minPayment`,
      `This must be at least ${signedMoney(minPayment, currency)}, the least that the job pays.`,
    );
}

/**
 * Whether the requester has chosen what the follow-up can pay. They could then find a carried bid, by raising that in
 * steps until the bid wins. A follow-up under `market` has all that its chain has left, so there `addBudget` is such a
 * choice too, for every later follow-up.
 */
export function isRepriced({ budget, first }: LoadedChain, own: OwnTerms): boolean {
  const terms = termsOf(first);
  const isRaised = terms.mechanism === 'market' && budget > terms.budget;
  return isRaised || own.budget !== undefined || own.maxPayment !== undefined;
}

export function warningsOfOwnTerms(followUp: RoundView, { maxPayment = 0 }: OwnTerms): string[] | undefined {
  const ceiling = ceilingOf({ ...followUp, maxRate: undefined }, MAX_VALUE);
  if (ceiling >= maxPayment) return undefined;
  return [
    `The follow-up’s budget pays at most ${moneyWithCode(ceiling, followUp.currency)} for a ${followUp.lots ? 'lot' : 'place'}, which is below your maxPayment. To pay more, cancel the follow-up, and refill with a larger budget.`,
  ];
}
