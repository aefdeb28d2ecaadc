// What the steps of its hires do to a first-come round that is still open.
import type { Terms } from '../auction/index.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { phaseOf } from '../infrastructure/database/hire-phases.js';
import { lockRows } from '../infrastructure/database/lock.js';
import { withFee } from '../ledger/fee.js';
import { holding, type Transfer } from '../ledger/transfers.js';
import { Places, type Seat } from '../tasks/places.js';
import type { Plan } from './plan/plan.js';
import type { HireState } from './plan/state.js';

/**
 * Locks the rounds, frees the places of hires that have ended, and puts what they do not earn back into each round's
 * hold. Returns the transfers for that, which must be posted after those that refund the payouts.
 */
export async function updatePlaces(tx: Transaction, all: Plan[]): Promise<Transfer[]> {
  const plans = all.filter(
    ({ before, after }) =>
      before.round.firstCome && (hasPlace(before) !== hasPlace(after) || costOf(before) !== costOf(after)),
  );
  if (plans.length === 0) return [];
  const ids = [...new Set(plans.map(({ before }) => before.roundId))];
  await lockRows(tx, 'rounds', ids);

  const transfers: Transfer[] = [];
  for (const round of await tx.round.findMany({ where: { id: { in: ids }, closedAt: null } })) {
    const { id, feeBasisPoints } = round;
    const own = plans.filter(({ before }) => before.roundId === id);
    const bids = await tx.bid.findMany({
      where: { roundId: id, workerId: { in: own.map(({ before }) => before.workerId) } },
      select: { workerId: true, attributes: true },
    });
    const attributesOf = new Map(bids.map(({ workerId, attributes }) => [workerId, attributes]));
    const places = new Places(round.terms as unknown as Terms, round.taken);
    let returned = 0;
    for (const { before, after } of own) {
      const seat = { skill: before.skill, attributes: attributesOf.get(before.workerId) } as Seat;
      if (hasPlace(before) && !hasPlace(after)) places.free(seat);
      // Only a late approval comes back, and nothing follows it. So one that finds no place is never freed from any.
      if (!hasPlace(before) && hasPlace(after) && places.isOpen(seat)) places.take(seat);
      places.spend(costOf(after) - costOf(before));
      returned += withFee(costOf(before), feeBasisPoints) - withFee(costOf(after), feeBasisPoints);
    }
    await tx.round.updateMany({
      where: { id },
      data: { taken: places.taken, hold: { increment: returned } },
    });
    transfers.push(holding(round, returned));
  }
  return transfers;
}

function hasPlace(hire: HireState): boolean {
  return phaseOf(hire) !== 'fallen' && !hire.screenedOut;
}

/** What the hire takes of the budget. A late approval is paid from outside it. */
function costOf({ earned, lateAmount }: HireState): number {
  return Number(earned - lateAmount);
}
