import { Body, Controller } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import type { ProblemCode } from '../../infrastructure/http/problem.js';
import { Route, type RouteSpec } from '../../infrastructure/http/route.js';
import { Changing, Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { PayoutView } from '../../payouts/payouts.dto.js';
import { HireDetailView } from '../hires.dto.js';
import { type Action, rolesFor } from '../plan/plan.js';
import {
  Appeal,
  Approval,
  Decline,
  Extension,
  NewBonus,
  Rating,
  Rejection,
  Release,
  ReviewedView,
  Reviews,
  Revision,
  Ruling,
  RULINGS,
  Submission,
} from './review.dto.js';
import { ReviewService } from './review.service.js';

function step(actions: Action[], summary: string, details: string, ...problems: ProblemCode[]): RouteSpec {
  const who = rolesFor(...actions);
  return { summary, details, who, returns: HireDetailView, problems: ['wrong_state', ...problems] };
}

@Controller()
export class ReviewController {
  constructor(private readonly review: ReviewService) {}

  @Route('POST /v1/hires/:id/submit', {
    ...step(
      ['submit'],
      'Submit the work',
      'Unless reviewed in time, it is approved. A code that does not match can be tried again. A screen-out code never replaces a result, an answer or a file: that work goes to review. A token gives no code, and submits no part.',
    ),
    takesToken: true,
  })
  submitHire(@Changing() change: Change, @Body() body: Submission): Promise<HireDetailView> {
    return this.review.act(change, change.caller.tokenFor ? 'submitByToken' : 'submit', body);
  }

  @Route(
    'POST /v1/hires/:id/decline',
    step(
      ['decline'],
      'Decline a hire, or a revision',
      'It counts as a rating of 1, unless the instructions were changed after you were hired. If you decline a revision, your earlier submission stands instead.',
    ),
  )
  declineHire(@Changing() change: Change, @Body() body: Decline): Promise<HireDetailView> {
    return this.review.act(change, 'decline', body);
  }

  @Route(
    'POST /v1/hires/:id/approve',
    step(
      ['approve', 'approveLate'],
      'Approve the work',
      'Also undoes a rejection that is not yet final, and concedes an appeal. The operator needs `late`.',
      'insufficient_funds',
    ),
  )
  approveHire(@Changing() change: Change, @Body() body: Approval): Promise<HireDetailView> {
    return this.review.act(change, body.late ? 'approveLate' : 'approve', body);
  }

  @Route(
    'POST /v1/hires/:id/reject',
    step(['reject'], 'Reject the work', 'The money stays held for the appeal period.'),
  )
  rejectHire(@Changing() change: Change, @Body() body: Rejection): Promise<HireDetailView> {
    return this.review.act(change, 'reject', body);
  }

  @Route(
    'POST /v1/hires/:id/revise',
    step(['revise'], 'Send the work back', 'Twice at most. The hire gets a new work period.'),
  )
  reviseHire(@Changing() change: Change, @Body() body: Revision): Promise<HireDetailView> {
    return this.review.act(change, 'revise', body);
  }

  @Route(
    'POST /v1/hires/:id/extend',
    step(['extend'], 'Give more time to work', 'For a hire whose work period is running.'),
  )
  extendHire(@Changing() change: Change, @Body() body: Extension): Promise<HireDetailView> {
    return this.review.act(change, 'extend', body);
  }

  @Route(
    'POST /v1/hires/:id/release',
    step(
      ['release'],
      'Call off a hire who has not submitted',
      'The worker gets no rating. Answers that they have saved are submitted for their share of the pay, and a file for all of it. Otherwise the requester is refunded, less any `amount`.',
    ),
  )
  releaseHire(@Changing() change: Change, @Body() body: Release): Promise<HireDetailView> {
    return this.review.act(change, 'release', body);
  }

  @Route(
    'POST /v1/hires/:id/rate',
    step(['rate'], 'Rate an approved hire', 'Once, for one that was approved without a rating.'),
  )
  rateHire(@Changing() change: Change, @Body() body: Rating): Promise<HireDetailView> {
    return this.review.act(change, 'rate', body);
  }

  @Route('DELETE /v1/hires/:id/rating', {
    summary: 'Strike a hire’s rating',
    details:
      'Any rating, also one that a missed deadline gave. Once the operator has struck it, the hire takes no other.',
    who: rolesFor('strikeRating'),
    status: 204,
  })
  async deleteRating(@Changing() change: Change): Promise<void> {
    await this.review.act(change, 'strikeRating');
  }

  @Route(
    'POST /v1/hires/:id/appeal',
    step(
      ['appeal'],
      'Appeal a rejection',
      'The money is frozen until the operator rules or the requester concedes.',
    ),
  )
  appealHire(@Changing() change: Change, @Body() body: Appeal): Promise<HireDetailView> {
    return this.review.act(change, 'appeal', body);
  }

  @Route(
    'POST /v1/hires/:id/ruling',
    step(['overturn', 'uphold'], 'Rule on an appeal', 'The ruling is final.'),
  )
  ruleOnHire(@Changing() change: Change, @Body() body: Ruling): Promise<HireDetailView> {
    return this.review.act(change, RULINGS[body.decision], body);
  }

  @Route('POST /v1/hires/:id/bonuses', {
    summary: 'Pay a bonus',
    details:
      'A payout of its own, approved at once, whatever the state of the hire. One that repeats an earlier one gets a `warning`.',
    who: ['requester'],
    status: 201,
    returns: PayoutView,
    problems: ['insufficient_funds', 'wrong_state'],
  })
  createBonus(@Changing() change: Change, @Body() body: NewBonus): Promise<PayoutView> {
    return this.review.payBonus(change, body);
  }

  @Route('POST /v1/hire-reviews', {
    summary: 'Review up to 1,000 hires at once',
    details: 'All apply or none, and errors point at their rows.',
    who: rolesFor('approve', 'reject', 'revise'),
    returns: ReviewedView,
    problems: ['wrong_state'],
  })
  reviewHires(@Tx() tx: Transaction, @Who() caller: Caller, @Body() body: Reviews): Promise<ReviewedView> {
    return this.review.reviewAll(tx, caller, body.reviews);
  }
}
