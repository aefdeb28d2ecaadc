import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller, Change } from '../../infrastructure/http/caller.js';
import { spend } from '../../ledger/transfers.js';
import { movePayouts } from '../../payouts/lifecycle.js';
import { PAYOUT_RELATIONS, payoutView, type PayoutView } from '../../payouts/payouts.dto.js';
import { act } from '../act.js';
import type { HireDetailView } from '../hires.dto.js';
import { readHire } from '../hires.service.js';
import { lockHire } from '../locking.js';
import { addPayout } from '../paying.js';
import type { Action } from '../plan/plan.js';
import type { Notes } from '../plan/state.js';
import { reviewAll } from './bulk-review.js';
import type { NewBonus, Review, ReviewedView } from './review.dto.js';
import { bonusWarning, stepWarning } from './warnings.js';

@Injectable()
export class ReviewService {
  /** Takes a step, and returns the hire as the caller then sees it. */
  async act({ tx, caller, id }: Change, action: Action, notes: Notes = {}): Promise<HireDetailView> {
    const plan = await act(tx, caller, id, action, notes);
    return { ...(await readHire(tx, caller, id)), warning: await stepWarning(tx, action, notes, plan) };
  }

  reviewAll(tx: Transaction, requester: Caller, reviews: Review[]): Promise<ReviewedView> {
    return reviewAll(tx, requester, reviews);
  }

  /** A bonus is a payout of its own, and no step of the hire. */
  async payBonus({ tx, caller: requester, id }: Change, { amount, reason }: NewBonus): Promise<PayoutView> {
    const { hire } = await lockHire(tx, requester, id);
    await refuseErased(tx, [hire.workerId]);
    const warning = await bonusWarning(tx, hire, { amount, reason });
    const bonus = await addPayout(tx, hire, 'bonus', amount, reason);
    await spend(tx, (await movePayouts(tx, { approved: [bonus.id] })).transfers);
    const approved = await tx.payout.findUniqueOrThrow({
      where: { id: bonus.id },
      include: PAYOUT_RELATIONS,
    });
    return { ...payoutView(approved, requester.role), warning };
  }
}
