import { describeTerms, type Terms } from '../auction/index.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Brief, Round } from '../infrastructure/database/generated/client.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import type { Timers } from '../infrastructure/queue/timers.js';
import type { Wanted } from '../items/dealing/most-room.js';
import { reserveItems } from '../items/holding.js';
import { reserveWanted } from '../items/overlap/wanted.js';
import { withFee } from '../ledger/fee.js';
import { holding, spend } from '../ledger/transfers.js';
import type { Requirements } from '../tasks/requirements.js';
import type { Schedule } from '../tasks/round-status.js';
import { wayOf, type WayOfRound } from '../tasks/ways.js';
import { normalizeSkills } from '../workers/traits.js';
import { announceOpening } from './announce.js';
import { enterBids } from './bids/bidding.js';
import { BID_SOURCES } from './bids/sources.js';
import type { ItemTerms } from './round-view.js';
import { partsOf } from './terms.js';

export interface RoundPlan extends ItemTerms, WayOfRound {
  /** A first round has the id of its chain. */
  id: string;
  requesterId: string;
  /** The chain's latest. */
  brief: Brief;
  price?: number | bigint | null;
  terms: Terms;
  schedule: Schedule & { dueAt: Date; closedAt?: Date };
  feeBasisPoints: number;
  publicAudit: boolean;
  /** For a follow-up with overlap. Any other round with items takes the first that are free. */
  wanted?: Wanted;
  /** For a follow-up: the requester has chosen what it can pay. */
  isRepriced?: boolean;
}

/** The three steps that start a first round or a follow-up. Its task must be locked, and for a follow-up its chain. */
export async function startRound(tx: Transaction, timers: Timers, plan: RoundPlan, now: Date): Promise<void> {
  const round = { ...(await openRound(tx, plan)), brief: plan.brief };
  // The money is held first, so that a lack of it is found before anyone is invited or any bid enters.
  await spend(tx, [holding(round, Number(round.hold))]);
  if (round.status !== 'scheduled') await announceOpening(tx, round);
  for (const source of Object.values(BID_SOURCES).filter(({ way }) => way === wayOf(round))) {
    for await (const changes of source.atOpening?.(tx, { ...round, isRepriced: plan.isRepriced }) ?? []) {
      const { write } = await enterBids(tx, round.id, source, changes);
      if (write) await tx.$executeRaw(write);
    }
  }
  timers.setAfterCommit(tx, 'rounds', { id: round.id, dueAt: plan.schedule.dueAt }, now);
}

/** Stores a round, and sets its items aside. */
async function openRound(tx: Transaction, plan: RoundPlan): Promise<Round> {
  const { brief, terms: settled, schedule, wanted, isRepriced, ...others } = plan;
  const { conflicts, ...terms } = settled;
  const { verifiedSkills = [] } = brief.requirements as Requirements;
  const round = await tx.round.create({
    data: {
      ...others,
      ...schedule,
      briefId: brief.id,
      chainId: brief.chainId,
      taskId: brief.taskId,
      currency: brief.currency,
      terms,
      conflicts,
      conflictCount: conflicts?.length ?? 0,
      skills: normalizeSkills([...Object.keys(terms.skillSlots ?? {}), ...verifiedSkills]),
      // The limit is for the auction's sake, and without one the constraints do not lower it.
      maxBids: describeTerms(plan.firstCome ? { budget: terms.budget } : settled).maxBids,
      hold: withFee(terms.budget, plan.feeBasisPoints),
      itemCount: wanted?.numbers.length,
    },
  });
  if (wanted) await reserveWanted(tx, round, wanted);
  else if (plan.itemsPerLot)
    await setItemsAside(tx, round, partsOf(terms)! / (plan.overlap ?? 1), plan.itemsPerLot);
  return round;
}

export function scheduleOf(
  way: WayOfRound,
  opens: string | undefined,
  closes: string | Date | undefined,
  now: Date,
): RoundPlan['schedule'] {
  if (wayOf(way) === 'offers') {
    if (closes) throw invalidField('/closesAt', 'must be left out, as the round has offers');
    return { status: 'closed', opensAt: now, closesAt: now, closedAt: now, dueAt: now };
  }
  if (!closes) throw invalidField('/closesAt', 'is required');
  const closesAt = new Date(closes);
  const opensAt = opens ? new Date(opens) : now;
  if (closesAt <= now)
    throw invalidField(
      '/closesAt',
      `must be in the future; it is now ${now.toISOString()}`,
      'This must be in the future.',
    );
  if (opensAt >= closesAt) throw invalidField('/opensAt', 'must be before closesAt');
  return opensAt > now
    ? { status: 'scheduled', opensAt, closesAt, dueAt: opensAt }
    : { status: 'open', opensAt, closesAt, dueAt: closesAt };
}

async function setItemsAside(
  tx: Transaction,
  round: Round,
  parts: number,
  itemsPerLot: number,
): Promise<void> {
  const count = await reserveItems(tx, round, parts * itemsPerLot);
  await tx.round.updateMany({ where: { id: round.id }, data: { itemCount: count } });
  if (count > (parts - 1) * itemsPerLot) return;
  const sharing = round.overlap
    ? ` for ${parts * round.overlap} lots with an overlap of ${round.overlap}`
    : '';
  const detail = `needs ${parts} × ${itemsPerLot} free items${sharing}, of which only the last lot may be short, and the task has ${count}. Add items, or ask for fewer`;
  throw invalid(
    [{ pointer: '/itemsPerLot', detail, plainly: () => 'Too few items are left for that. Add items first.' }],
    'wrong_state',
  );
}
