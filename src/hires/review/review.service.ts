import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { emit } from '../../events/outbox.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import { secondsAfter, YEAR_SECONDS } from '../../infrastructure/time.js';
import { advancePayouts } from '../../payouts/lifecycle.js';
import { payoutView, type PayoutView } from '../../payouts/payouts.dto.js';
import { addToRecords } from '../../workers/reputation.js';
import { takesRating } from '../earning.js';
import type { HireDetailView } from '../hires.dto.js';
import { readHire } from '../hires.service.js';
import { advance, hireEvent, lockForTwoSteps } from '../lifecycle.js';
import { type Step } from '../steps.js';
import { type LockedHire, lockHire, lockHireAtWork } from '../locking.js';
import { addPayout } from '../paying.js';
import { submit } from '../submissions/submitting.js';
import { type Action, dueAction, inEffect, isFinal } from '../transitions.js';
import type { Approval, NewBonus, Ruling, Submission } from './review.dto.js';
import { bonusWarning, lateWarning, releaseWarning } from './warnings.js';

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
    const moved = await advance(tx, { hire, action: inEffect(action, hire), notes }, now);
    return {
      ...(await readHire(tx, caller, id)),
      warning: action === 'release' ? releaseWarning(moved) : undefined,
    };
  }

  async submit(tx: Transaction, worker: Caller, id: string, submission: Submission): Promise<HireDetailView> {
    const warning = await submit(tx, worker, id, submission);
    return { ...(await readHire(tx, worker, id)), warning };
  }

  async approve(
    tx: Transaction,
    caller: Caller,
    id: string,
    { rating, late, amount }: Approval,
  ): Promise<HireDetailView> {
    const isOperator = caller.role === 'operator';
    if (isOperator && !late)
      throw new Problem(
        'forbidden',
        'The operator approves only with late: true, or by ruling on an appeal.',
      );
    if (!late) return this.act(tx, caller, id, 'approve', { rating, amount });

    const locked = await lockHire(tx, caller, id);
    const { now } = locked;
    await refuseErased(tx, [locked.hire.workerId, locked.hire.requesterId]);
    // The answer must not depend on whether the job for a deadline that has passed has run yet.
    const due = dueAction(locked.hire, now);
    if (due) await lockForTwoSteps(tx, locked.hire);
    const hire =
      due && due !== 'approve' ? await advance(tx, { hire: locked.hire, action: due }, now) : locked.hire;
    if (due && hire.status === 'approved') return readHire(tx, caller, id);
    const action = isOperator || isFinal(hire) ? 'approveLate' : 'approve';
    const approved = await advance(tx, { hire, action, notes: { rating, amount } }, now);
    const warning = action === 'approveLate' ? await lateWarning(tx, approved) : undefined;
    return { ...(await readHire(tx, caller, id)), warning };
  }

  rule(
    tx: Transaction,
    operator: Caller,
    id: string,
    { decision, reason, amount }: Ruling,
  ): Promise<HireDetailView> {
    return this.act(tx, operator, id, decision === 'approve' ? 'overturn' : 'uphold', {
      rulingReason: reason,
      amount,
    });
  }

  async extend(tx: Transaction, caller: Caller, id: string, until: string): Promise<HireDetailView> {
    const { hire, now } = await lockHireAtWork(tx, caller, id);
    const dueAt = new Date(until);
    if (dueAt <= hire.dueAt! || dueAt > secondsAfter(now, YEAR_SECONDS)) {
      throw invalidField('/dueAt', `must be after ${hire.dueAt!.toISOString()}, and within a year from now`);
    }
    await tx.hire.updateMany({ where: { id }, data: { dueAt } });
    await emit(tx, [hireEvent(hire, 'hire.extended', { dueAt: dueAt.toISOString() })]);
    return readHire(tx, caller, id);
  }

  async rate(tx: Transaction, requester: Caller, id: string, rating: number): Promise<HireDetailView> {
    const { hire } = await lockHire(tx, requester, id);
    if (hire.status !== 'approved' || hire.rating !== null)
      throw new Problem('wrong_state', 'This needs an approved hire that has no rating.');
    if (hire.isRatingStruck)
      throw new Problem('wrong_state', 'The operator has struck this hire’s rating, so it takes no other.');
    if (!takesRating(hire))
      throw new Problem(
        'wrong_state',
        'A hire that was paid nothing, or screened out, counts for nothing, so it takes no rating.',
      );
    await changeRating(tx, hire, rating);
    return readHire(tx, requester, id);
  }

  async strikeRating(tx: Transaction, caller: Caller, id: string): Promise<void> {
    const { hire } = await lockHire(tx, caller, id);
    if (hire.rating === null) throw notFound('rating');
    await changeRating(tx, { ...hire, isRatingStruck: caller.role === 'operator' }, null);
  }

  async payBonus(
    tx: Transaction,
    requester: Caller,
    id: string,
    { amount, reason }: NewBonus,
  ): Promise<PayoutView> {
    const { hire } = await lockHire(tx, requester, id);
    await refuseErased(tx, [hire.workerId]);
    const warning = await bonusWarning(tx, hire, { amount, reason });
    const bonus = await addPayout(tx, hire, 'bonus', amount, reason);
    const [approved] = await advancePayouts(tx, { approved: [bonus.id] });
    return { ...payoutView({ ...approved, round: hire.round, batchItems: [] }, requester.role), warning };
  }
}

async function changeRating(tx: Transaction, hire: LockedHire, rating: number | null): Promise<void> {
  await tx.hire.updateMany({ where: { id: hire.id }, data: { rating, isRatingStruck: hire.isRatingStruck } });
  await addToRecords(tx, [{ workerId: hire.workerId, oldRating: hire.rating, rating, isApproved: false }]);
  await emit(tx, [hireEvent(hire, 'hire.rated', { rating })]);
}
