import { Body, Controller } from '@nestjs/common';
import { PayoutView } from '../payouts/payouts.dto.js';
import type { Transaction } from '../platform/database/database.js';
import { type Caller, type Role, Who } from '../platform/http/caller.js';
import { Route, type RouteSpec } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { Appeal, Approval, HireDetailView, NewBonus, Rejection, Ruling, Submission } from './hires.dto.js';
import { act, payBonus } from './lifecycle.js';

function step(role: Role, summary: string, details: string): RouteSpec {
  return { summary, details, who: [role], returns: HireDetailView, problems: ['wrong_state'] };
}

@Controller()
export class ReviewController {
  @Route(
    'POST /v1/hires/:id/submit',
    step('worker', 'Submit the work', 'Unless reviewed in time, it is approved.'),
  )
  submitHire(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: Submission,
  ): Promise<HireDetailView> {
    return act(tx, caller, id, 'submit', { result: JSON.stringify(body.result) });
  }

  @Route('POST /v1/hires/:id/decline', step('worker', 'Decline a hire', 'It counts as a rating of 1.'))
  declineHire(@Tx() tx: Transaction, @Who() caller: Caller, @Id() id: string): Promise<HireDetailView> {
    return act(tx, caller, id, 'decline');
  }

  @Route(
    'POST /v1/hires/:id/approve',
    step('requester', 'Approve the work', 'Also undoes a rejection that is not yet final.'),
  )
  approveHire(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: Approval,
  ): Promise<HireDetailView> {
    return act(tx, caller, id, 'approve', { rating: body.rating });
  }

  @Route(
    'POST /v1/hires/:id/reject',
    step('requester', 'Reject the work', 'The money stays held for the appeal period.'),
  )
  rejectHire(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: Rejection,
  ): Promise<HireDetailView> {
    return act(tx, caller, id, 'reject', { rejectionReason: body.reason });
  }

  @Route(
    'POST /v1/hires/:id/appeal',
    step('worker', 'Appeal a rejection', 'The money is frozen until the operator rules.'),
  )
  appealHire(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: Appeal,
  ): Promise<HireDetailView> {
    return act(tx, caller, id, 'appeal', { appealReason: body.reason });
  }

  @Route('POST /v1/hires/:id/ruling', step('operator', 'Rule on an appeal', 'The ruling is final.'))
  ruleOnHire(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: Ruling,
  ): Promise<HireDetailView> {
    return act(tx, caller, id, body.decision === 'approve' ? 'overturn' : 'uphold', {
      rulingReason: body.reason,
    });
  }

  @Route('POST /v1/hires/:id/bonuses', {
    summary: 'Pay a bonus',
    details: 'A payout of its own, approved at once.',
    who: ['requester'],
    status: 201,
    returns: PayoutView,
    problems: ['insufficient_funds', 'wrong_state'],
  })
  createBonus(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: NewBonus,
  ): Promise<PayoutView> {
    return payBonus(tx, caller, id, body);
  }
}
