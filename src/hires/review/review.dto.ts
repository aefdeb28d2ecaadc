import {
  ANY_JSON,
  Field,
  FLAG,
  ID,
  money,
  Nested,
  oneOf,
  OPTIONAL,
  TIME,
} from '../../infrastructure/http/fields.js';
import { CODE } from '../../tasks/tasks.dto.js';
import { HireView, RATING, REASON } from '../hires.dto.js';

export const MAX_REVIEWS = 1000;

export class Submission {
  @Field(
    'The work, or where to find it. Required, unless the hire has items or you give a code.',
    ANY_JSON,
    OPTIONAL,
  )
  result?: unknown;

  @Field('The completion code, for a task that has one.', CODE, OPTIONAL)
  code?: string;
}

export class Approval {
  @Field('Feeds the worker’s reputation.', RATING, OPTIONAL)
  rating?: number;

  @Field(
    'Also pay a hire that is expired, released or finally rejected, from the available balance.',
    FLAG,
    OPTIONAL,
  )
  late?: boolean;
}

export class Rating {
  @Field('Feeds the worker’s reputation.', RATING)
  rating!: number;
}

export class Rejection {
  @Field('Shown to the worker, and to the operator on appeal.', REASON)
  reason!: string;
}

export class Revision {
  @Field('What the worker is to change.', REASON)
  reason!: string;
}

export class Release {
  @Field('Shown to the worker.', REASON, { example: 'The study has ended.' })
  reason!: string;
}

export class Extension {
  @Field('The new end of the work period: later than the old one, and within a year.', TIME)
  dueAt!: string;
}

export class Appeal {
  @Field('Why the rejection is wrong.', REASON, { optional: true, example: 'Both pages are in the file.' })
  reason?: string;
}

export class Ruling {
  @Field('`approve` pays the worker; `reject` refunds the requester.', oneOf(['approve', 'reject']))
  decision!: 'approve' | 'reject';

  @Field('Shown to both sides.', REASON, OPTIONAL)
  reason?: string;
}

export class NewBonus {
  @Field('Taken from the available balance, with the fee on top.', money(1, 250))
  amount!: number;

  @Field('Shown to the worker.', REASON, { example: 'Delivered early' })
  reason!: string;
}

export class Review {
  @Field('The hire.', ID)
  hireId!: string;

  @Field('What to do with its work.', oneOf(['approve', 'reject', 'revise']))
  decision!: 'approve' | 'reject' | 'revise';

  @Field('Only with `approve`.', RATING, OPTIONAL)
  rating?: number;

  @Field('Required with `reject` and `revise`.', REASON, OPTIONAL)
  reason?: string;
}

export class Reviews {
  @Nested('One for each hire.', [Review], { maxItems: MAX_REVIEWS })
  reviews!: Review[];
}

export class ReviewedView {
  @Nested('The hires as they now are, in the order of the reviews.', [HireView])
  hires!: HireView[];
}
