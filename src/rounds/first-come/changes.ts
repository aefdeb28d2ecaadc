// What a requester can do with a first-come round, which must be locked and not have ended.
import { ENGINE_VERSION, MAX_MONEY, placesOf } from '../../auction/index.js';
import { moneyWithCode } from '../../formats/money.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { withFee } from '../../ledger/fee.js';
import { holding, post, spend } from '../../ledger/transfers.js';
import { IS_LIVE } from '../../tasks/hire-conditions.js';
import { findOwnTask, refuseArchived } from '../../tasks/tasks.service.js';
import { announce } from '../announce.js';
import { refundOf } from '../budget.js';
import { termsOf } from '../round-view.js';
import type { RoundChanges } from '../rounds.dto.js';

export type Raise = Pick<RoundChanges, 'hiringCap' | 'budget'>;

/** Holds the difference. Unless a budget is given, it grows by the price of each new place. */
export async function raiseLimits(tx: Transaction, round: Round, raise: Raise): Promise<void> {
  const { id, currency, feeBasisPoints } = round;
  refuseArchived(await findOwnTask(tx, round.requesterId, round.taskId));
  const terms = termsOf(round);
  const { hiringCap = terms.hiringCap } = raise;
  if (hiringCap !== undefined && terms.hiringCap === undefined)
    throw invalidField('/hiringCap', 'must be left out, as the round has no cap to raise');
  if (hiringCap! < terms.hiringCap!)
    throw invalidField('/hiringCap', `must be at least ${terms.hiringCap}, as it can only be raised`);
  const added = (placesOf({ ...terms, hiringCap }) ?? 0) - (placesOf(terms) ?? 0);
  const { budget = terms.budget + added * Number(round.price) } = raise;
  if (budget < terms.budget)
    throw invalidField(
      '/budget',
      (money) => `must be at least ${money(terms.budget, currency)}, as it can only be raised`,
    );
  if (budget > MAX_MONEY)
    throw invalidField('/hiringCap', `would take the budget above ${moneyWithCode(MAX_MONEY, currency)}`);

  const difference = withFee(budget, feeBasisPoints) - withFee(terms.budget, feeBasisPoints);
  await tx.round.updateMany({
    where: { id },
    data: {
      terms: { ...terms, hiringCap, budget },
      hold: { increment: difference },
    },
  });
  await lockRow(tx, 'chains', id);
  await tx.chain.updateMany({ where: { id }, data: { budget } });
  await spend(tx, [holding(round, difference)]);
}

/** Returns what is left of the hold. There is no auction to wait for, so the round clears at once. */
export async function closeFirstCome(tx: Transaction, round: Round, closedAt: Date): Promise<void> {
  const { id, currency, placeCount } = round;
  const [{ hiredCount, totalValue, totalPayment }] = await tx.$queryRaw<[Record<string, number>]>`
    SELECT (count(*) FILTER (WHERE ${IS_LIVE}))::int AS "hiredCount",
           coalesce(sum(value) FILTER (WHERE ${IS_LIVE}), 0)::float8 AS "totalValue",
           coalesce(sum(earned), 0)::float8 AS "totalPayment"
    FROM hires h WHERE round_id = ${id}::uuid`;
  await tx.round.updateMany({ where: { id }, data: { status: 'cleared', closedAt, dueAt: null } });
  await tx.outcome.createMany({
    data: {
      roundId: id,
      engineVersion: ENGINE_VERSION,
      summary: { totalValue, totalPayment },
      bidCount: placeCount,
      hiredCount,
      // No auction has counted any of them.
      reasons: new Uint8Array(placeCount),
      clearingMs: 0,
    },
  });
  await announce(tx, round, 'round.closed');
  await announce(tx, round, 'round.cleared', { hiredCount, totalPayment, currency });
  await post(tx, [refundOf(round)]);
}
