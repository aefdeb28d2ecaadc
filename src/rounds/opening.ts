import { describeTerms, normalizeName, type Terms } from '../auction/index.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import type { Timers } from '../infrastructure/queue/timers.js';
import type { Wanted } from '../items/dealing/most-room.js';
import { reserveItems } from '../items/holding.js';
import { reserveWanted } from '../items/overlap/wanted.js';
import { feeOn } from '../ledger/fee.js';
import type { Requirements } from '../tasks/requirements.js';
import type { Schedule } from '../tasks/round-status.js';
import { type PrivateBrief, type StoredBrief, storedBriefOf } from '../tasks/brief.js';
import { normalizeSkills } from '../workers/traits.js';
import { announceOpening } from './announce.js';
import { holdBudget } from './budget.js';
import { ItemTerms, type LoadedRound, ROUND_RELATIONS } from './round-view.js';
import type { Refill } from './rounds.dto.js';
import { partsOf } from './terms.js';

export interface RoundPlan extends ItemTerms {
  taskId: string;
  /** The task, or for a follow-up the first round. */
  brief: StoredBrief & PrivateBrief;
  price?: number | bigint | null;
  terms: Terms;
  schedule: Schedule & { dueAt: Date };
  feeBasisPoints: number;
  publicAudit: boolean;
  /** For a follow-up with overlap. Any other round with items takes the first that are free. */
  wanted?: Wanted;
  refill?: Refill;
  refillOf?: string;
  metadata?: Record<string, string>;
}

/** Stores a round, sets its items aside and holds its budget. Its task must be locked. */
export async function openRound(
  tx: Transaction,
  timers: Timers,
  plan: RoundPlan,
  now: Date,
): Promise<Round & LoadedRound> {
  const { brief: source, terms: settled, schedule, refill, wanted, ...others } = plan;
  const { conflicts, ...terms } = settled;
  const { instructions, workUrl, completionCodes, screenOutCodes, approveOnCode } = source;
  const brief = storedBriefOf(source);
  const requirements = brief.requirements as Requirements;
  const round = await tx.round.create({
    data: {
      ...others,
      ...brief,
      instructions,
      workUrl,
      completionCodes,
      screenOutCodes,
      approveOnCode,
      ...schedule,
      requirements: { ...requirements },
      words: normalizeName(`${brief.title} ${brief.description}`),
      terms,
      conflicts,
      conflictCount: conflicts?.length ?? 0,
      skills: normalizeSkills([
        ...Object.keys(terms.skillSlots ?? {}),
        ...(requirements.verifiedSkills ?? []),
      ]),
      maxBids: describeTerms(settled).maxBids,
      hold: terms.budget + feeOn(terms.budget, plan.feeBasisPoints),
      refill: refill && { ...refill },
      refillsLeft: refill?.rounds,
      itemCount: wanted?.numbers.length,
    },
    include: ROUND_RELATIONS,
  });
  if (wanted) await reserveWanted(tx, round, wanted);
  else if (plan.itemsPerLot)
    await setItemsAside(tx, round, partsOf(terms)! / (plan.overlap ?? 1), plan.itemsPerLot);
  if (round.status === 'open') await announceOpening(tx, round);
  await holdBudget(tx, round);
  timers.setAfterCommit(tx, 'rounds', { id: round.id, dueAt: schedule.dueAt }, now);
  return round;
}

export function scheduleOf(
  opens: string | undefined,
  closes: string | Date,
  now: Date,
): RoundPlan['schedule'] {
  const closesAt = new Date(closes);
  const opensAt = opens ? new Date(opens) : now;
  if (closesAt <= now)
    throw invalidField('/closesAt', `must be in the future; it is now ${now.toISOString()}`);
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
  throw invalid([{ pointer: '/itemsPerLot', detail }], 'wrong_state');
}
