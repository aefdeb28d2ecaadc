// Overlap is lots with a limit for each worker, so the auction needs nothing new for it.
import { MAX_LOTS, shareOf, type Terms } from '../auction/index.js';
import { counted, signedMoney } from '../formats/prose.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import { countFreeItems } from '../items/holding.js';
import { lotsWithReserve } from '../items/overlap/follow-up.js';
import type { ItemTerms } from './round-view.js';
import type { AskedTerms } from './rounds.dto.js';

/** Writes out the lots, the most for one worker, and the budget for a posted price. */
export async function withOverlap(
  tx: Transaction,
  taskId: string,
  asked: AskedTerms,
  { itemsPerLot, overlap, maxOverlap }: ItemTerms,
): Promise<AskedTerms> {
  if (overlap === null) return asked;
  const { hiringCap, skillSlots, quotas, conflicts, price } = asked;
  if (hiringCap !== undefined || skillSlots || quotas || conflicts?.length)
    throw invalidField('/overlap', 'cannot go with a hiringCap, skillSlots, quotas or conflicts');
  const lots = asked.lots ?? overlap * Math.ceil((await countFreeItems(tx, taskId)) / itemsPerLot!);
  if (lots === 0)
    throw invalid(
      [
        {
          pointer: '/itemsPerLot',
          detail: 'needs free items, and the task has none',
          plainly: () => 'Every item is known or has been handed out, so there is no work. Add items first.',
        },
      ],
      'wrong_state',
    );
  if (lots > MAX_LOTS)
    throw invalidField('/itemsPerLot', `must be larger, as a round sells ${MAX_LOTS} lots at most`);
  if (lots % overlap !== 0)
    throw invalidField(
      '/lots',
      `must be a multiple of the overlap of ${overlap}, as it counts each worker’s lots`,
    );
  const paidLots = maxOverlap === null ? lots : lotsWithReserve(lots, overlap);
  return {
    ...asked,
    lots,
    maxLotsEach: Math.min(asked.maxLotsEach ?? lots, lots / overlap),
    budget: asked.budget ?? (price && price * paidLots),
  };
}

/** Lowers the ceiling, so that the first round cannot spend what its follow-ups need. */
export function withReserve(terms: Terms, { overlap, maxOverlap }: ItemTerms, currency: string): Terms {
  if (maxOverlap === null) return terms;
  const paidLots = lotsWithReserve(terms.lots!, overlap!);
  const least = paidLots * Math.max(1, terms.minPayment ?? 0);
  if (terms.budget < least)
    throw invalidField(
      '/budget',
      (money) =>
        `must be at least ${money(least, currency)}, to cover ${terms.lots} lots and one more answer to each item`,
      `This must be at least ${signedMoney(least, currency)}, to pay for ${counted(terms.lots!, 'set')} and one more answer to each item.`,
    );
  return { ...terms, maxPayment: Math.min(terms.maxPayment!, shareOf(terms.budget, 1, paidLots)) };
}
