import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { emit, type EventType } from '../../events/outbox.js';
import { feeOn } from '../../ledger/fee.js';
import { advancePayouts } from '../../payouts/lifecycle.js';
import { payoutView, type PayoutView } from '../../payouts/payouts.dto.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { secondsAfter, YEAR_SECONDS } from '../../infrastructure/time.js';
import { addToRecords } from '../../workers/reputation.js';
import type { HireDetailView } from '../hires.dto.js';
import { readHire } from '../hires.service.js';
import { advance, type LockedHire, lockHire, type Step } from '../lifecycle.js';
import { type Action, dueAction, inEffect, isFinal, obstacleTo } from '../transitions.js';
import type { Approval, NewBonus, Ruling, Submission } from './review.dto.js';
import { submit } from './submission.js';

@Injectable()
export class ReviewService {
  async act(
    tx: Transaction,
    caller: Caller,
    id: string,
    action: Action,
    notes?: Step['notes'],
  ): Promise<HireDetailView> {
    const { hire, now } = await lockHire(tx, caller, id);
    await advance(tx, { hire, action: inEffect(action, hire), notes }, now);
    return readHire(tx, caller, id);
  }

  async submit(tx: Transaction, worker: Caller, id: string, submission: Submission): Promise<HireDetailView> {
    await submit(tx, worker, id, submission);
    return readHire(tx, worker, id);
  }

  async approve(
    tx: Transaction,
    caller: Caller,
    id: string,
    { rating, late }: Approval,
  ): Promise<HireDetailView> {
    const isOperator = caller.role === 'operator';
    if (isOperator && !late)
      throw new Problem(
        'forbidden',
        'The operator approves only with late: true, or by ruling on an appeal.',
      );
    if (!late) return this.act(tx, caller, id, 'approve', { rating });

    const locked = await lockHire(tx, caller, id);
    const { now } = locked;
    await refuseErased(tx, [locked.hire.workerId, locked.hire.requesterId]);
    // The answer must not depend on whether the job for a deadline that has passed has run yet.
    const due = dueAction(locked.hire, now);
    const hire =
      due && due !== 'approve' ? await advance(tx, { hire: locked.hire, action: due }, now) : locked.hire;
    const action = isOperator || isFinal(hire) ? 'approveLate' : 'approve';
    await advance(tx, { hire, action, notes: { rating } }, now);
    const warning = action === 'approveLate' ? await overfillWarning(tx, hire) : undefined;
    return { ...(await readHire(tx, caller, id)), warning };
  }

  rule(tx: Transaction, operator: Caller, id: string, { decision, reason }: Ruling): Promise<HireDetailView> {
    return this.act(tx, operator, id, decision === 'approve' ? 'overturn' : 'uphold', {
      rulingReason: reason,
    });
  }

  async extend(tx: Transaction, caller: Caller, id: string, until: string): Promise<HireDetailView> {
    const { hire, now } = await lockHire(tx, caller, id);
    const obstacle = obstacleTo('submit', hire, now);
    if (obstacle) throw new Problem('wrong_state', obstacle);
    const dueAt = new Date(until);
    if (dueAt <= hire.dueAt! || dueAt > secondsAfter(now, YEAR_SECONDS)) {
      throw invalidField('/dueAt', `must be after ${hire.dueAt!.toISOString()}, and within a year from now`);
    }
    await tx.hire.updateMany({ where: { id }, data: { dueAt } });
    await announce(tx, hire, 'hire.extended', { dueAt: dueAt.toISOString() });
    return readHire(tx, caller, id);
  }

  async rate(tx: Transaction, requester: Caller, id: string, rating: number): Promise<HireDetailView> {
    const { hire } = await lockHire(tx, requester, id);
    if (hire.status !== 'approved' || hire.rating !== null)
      throw new Problem('wrong_state', 'This needs an approved hire that has no rating.');
    if (hire.payment === 0n)
      throw new Problem(
        'wrong_state',
        'A hire that was paid nothing counts for nothing, so it takes no rating.',
      );
    await tx.hire.updateMany({ where: { id }, data: { rating } });
    await addToRecords(tx, [{ workerId: hire.workerId, oldRating: null, rating, isApproved: false }]);
    await announce(tx, hire, 'hire.rated', { rating });
    return readHire(tx, requester, id);
  }

  async payBonus(
    tx: Transaction,
    requester: Caller,
    id: string,
    { amount, reason }: NewBonus,
  ): Promise<PayoutView> {
    const { round, roundId, requesterId, workerId } = (await lockHire(tx, requester, id)).hire;
    await refuseErased(tx, [workerId]);
    const money = { amount, fee: feeOn(amount, round.feeBasisPoints), currency: round.currency };
    const bonus = await tx.payout.create({
      data: {
        ...money,
        kind: 'bonus',
        status: 'pending',
        hireId: id,
        roundId,
        requesterId,
        workerId,
        reason,
      },
    });
    const [approved] = await advancePayouts(tx, { approved: [bonus.id] });
    return payoutView({ ...approved, round, batchItems: [] }, requester.role);
  }
}

function announce(
  tx: Transaction,
  hire: LockedHire,
  type: EventType,
  data: Record<string, string | number>,
): Promise<void> {
  const { id: hireId, roundId, requesterId, workerId } = hire;
  return emit(tx, [
    { to: [requesterId, workerId], type, data: { hireId, roundId, workerId, final: isFinal(hire), ...data } },
  ]);
}

/** A round's terms never change, so a follow-up that is under way goes on hiring for a place that is now taken. */
async function overfillWarning(
  tx: Transaction,
  { roundId, itemCount }: LockedHire,
): Promise<string | undefined> {
  if (itemCount !== null) return undefined;
  const [followUp] = await tx.$queryRaw<{ id: string }[]>`
    SELECT later.id FROM rounds r JOIN rounds later ON later.refill_of = coalesce(r.refill_of, r.id)
    WHERE r.id = ${roundId}::uuid AND later.status = 'open'`;
  return (
    followUp &&
    `The follow-up ${followUp.id} is open, and may fill this place too. To avoid that, cancel it, and refill by hand if places are still vacant.`
  );
}
