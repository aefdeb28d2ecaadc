// What may surprise the caller about a step that they have just taken.
import { moneyWithCode } from '../../formats/money.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Action, Plan } from '../plan/plan.js';
import type { HireState, Notes } from '../plan/state.js';
import { isScreenOutCode, WORK_STANDS } from '../plan/submitting.js';
import type { NewBonus } from './review.dto.js';

export async function stepWarning(
  tx: Transaction,
  action: Action,
  { code }: Notes,
  { after: hire, steps }: Plan,
): Promise<string | undefined> {
  if (action === 'release') return releaseWarning(hire);
  if (hire.screenedOut) return undefined;
  if (isScreenOutCode(hire, code)) return `${WORK_STANDS} Your work has gone to review instead.`;
  if (steps.at(-1)?.name !== 'approveLate') return undefined;
  return hire.itemCount === null ? overfillWarning(tx, hire) : shortfallWarning(hire);
}

function releaseWarning({ status, earned, round }: HireState): string | undefined {
  if (status === 'released') return undefined;
  const pay = moneyWithCode(earned, round.currency);
  return status === 'approved'
    ? `The worker had answered every item and passed the checks, so the work was approved, for ${pay}.`
    : `The worker had saved work, so it was submitted for review. It pays ${pay}, unless you reject it in time.`;
}

export async function bonusWarning(
  tx: Transaction,
  { id: hireId, workerId, roundId }: HireState,
  { amount, reason }: NewBonus,
): Promise<string | undefined> {
  const twin = await tx.payout.findFirst({
    where: { workerId, roundId, hireId, kind: 'bonus', amount, reason },
    select: { id: true },
  });
  return twin
    ? `The bonus ${twin.id} has the same hire, amount and reason, and both are paid. An Idempotency-Key makes a repeat safe.`
    : undefined;
}

function shortfallWarning({
  itemCount,
  answeredCount,
  heldCount,
  checksAsked,
  earned,
  round: { currency },
}: HireState): string | undefined {
  const lostCount = answeredCount - (checksAsked ?? 0) - heldCount;
  const sentences = [
    answeredCount < itemCount! &&
      `Only ${answeredCount} of this hire’s ${itemCount} items have an answer, and it has now earned ${moneyWithCode(earned, currency)}.`,
    lostCount > 0 &&
      `${lostCount} of the items that it answered are no longer free, so they may be answered twice.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

/** A round's terms never change, so a follow-up that is under way goes on hiring for a place that is now taken. */
async function overfillWarning(tx: Transaction, { round }: HireState): Promise<string | undefined> {
  const followUp = await tx.round.findFirst({
    where: { chainId: round.chainId, firstCome: false, status: { in: ['open', 'closed'] } },
    select: { id: true, status: true },
  });
  if (!followUp) {
    const offer = await tx.offer.findFirst({ where: { chainId: round.chainId, dueAt: { not: null } } });
    return offer
      ? 'An offer is open, and may fill this place too. To avoid that, cancel the round, and refill by hand if places are still vacant.'
      : undefined;
  }
  return followUp.status === 'open'
    ? `The follow-up ${followUp.id} is open, and may fill this place too. To avoid that, cancel it, and refill by hand if places are still vacant.`
    : `The follow-up ${followUp.id} is being cleared, and may fill this place too. You can release whoever it hires.`;
}
