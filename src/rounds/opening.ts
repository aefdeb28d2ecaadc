import { describeTerms, normalizeName, placesOf, type Terms } from '../auction/index.js';
import { feeOn } from '../ledger/fee.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Round, Task } from '../infrastructure/database/generated/client.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import type { Timers } from '../infrastructure/queue/timers.js';
import { reserveItems } from '../items/dealing.js';
import { briefOf, type Brief, type PrivateBrief, privateBriefOf } from '../tasks/tasks.dto.js';
import { normalizeSkills } from '../workers/traits.js';
import { announceOpening } from './announce.js';
import { holdBudget } from './budget.js';
import { type LoadedRound, ROUND_RELATIONS } from './round-view.js';
import type { Refill } from './rounds.dto.js';
import type { Schedule } from './status.js';

export interface RoundPlan {
  taskId: string;
  /** The task, or for a follow-up the first round. */
  brief: Pick<Task, keyof Brief> & PrivateBrief;
  terms: Terms;
  schedule: Schedule & { dueAt: Date };
  feeBasisPoints: number;
  publicAudit: boolean;
  itemsPerLot?: number | null;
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
  const { brief: source, terms: settled, schedule, refill, ...others } = plan;
  const { conflicts, ...terms } = settled;
  const brief = briefOf(source);
  const round = await tx.round.create({
    data: {
      ...others,
      ...brief,
      ...privateBriefOf(source, 'requester'),
      ...schedule,
      requirements: { ...brief.requirements },
      words: normalizeName(`${brief.title} ${brief.description}`),
      terms,
      conflicts,
      conflictCount: conflicts?.length ?? 0,
      skills: normalizeSkills([
        ...Object.keys(terms.skillSlots ?? {}),
        ...(brief.requirements.verifiedSkills ?? []),
      ]),
      maxBids: describeTerms(settled).maxBids,
      hold: terms.budget + feeOn(terms.budget, plan.feeBasisPoints),
      refill: refill && { ...refill },
      refillsLeft: refill?.rounds,
    },
    include: ROUND_RELATIONS,
  });
  if (plan.itemsPerLot) await setItemsAside(tx, round, partsOf(terms)!, plan.itemsPerLot);
  if (round.status === 'open') await announceOpening(tx, round);
  await holdBudget(tx, round);
  timers.setAfterCommit(tx, 'rounds', { id: round.id, dueAt: schedule.dueAt }, now);
  return round;
}

/** The lots of a round, or else its places, if the terms fix their number. */
export function partsOf(terms: Terms): number | undefined {
  return terms.lots ?? placesOf(terms);
}

export function refuseWithoutParts(terms: Terms, options: { itemsPerLot?: number; refill?: Refill }): void {
  const field = (['itemsPerLot', 'refill'] as const).find((name) => options[name] !== undefined);
  if (field && !partsOf(terms))
    throw invalidField(`/${field}`, 'needs a known number of places: give lots, a hiringCap or skillSlots');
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
  if (count > (parts - 1) * itemsPerLot) return;
  const detail = `needs ${parts} × ${itemsPerLot} free items, of which only the last lot may be short, and the task has ${count}`;
  throw invalid([{ pointer: '/itemsPerLot', detail }], 'wrong_state');
}
