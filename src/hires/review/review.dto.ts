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
import { CODE } from '../../tasks/briefs/brief-fields.js';
import { HireView, RATING, REASON } from '../hires.dto.js';

const MAX_REVIEWS = 1000;

export class Submission {
  @Field(
    'The work, or where to find it. Required, unless the hire has items, you give a code or you have sent a file.',
    ANY_JSON,
    OPTIONAL,
  )
  result?: unknown;

  @Field('The completion code or the screen-out code, for a task that has one.', CODE, OPTIONAL)
  code?: string;

  @Field(
    'In a task with `partialPay`: submit the items that you have answered, for their share of the pay, and give up the rest.',
    FLAG,
    OPTIONAL,
  )
  partial?: boolean;
}

export class Decline {
  @Field('Shown to the requester.', REASON, { optional: true, example: 'The link does not open.' })
  reason?: string;
}

export class Approval {
  @Field('Feeds the worker’s reputation and reliability.', RATING, OPTIONAL)
  rating?: number;

  @Field(
    'Also pay a hire that is expired, released or finally rejected, or declined with work saved, from the available balance.',
    FLAG,
    OPTIONAL,
  )
  late?: boolean;

  @Field(
    'With `late`: what the hire is to earn in all, from the share of its answered items up to its payment.',
    money(0),
    OPTIONAL,
  )
  amount?: number;
}

export class Rating {
  @Field('Feeds the worker’s reputation and reliability.', RATING)
  rating!: number;
}

export class Rejection {
  @Field('Shown to the worker, and to the operator on appeal.', REASON)
  reason!: string;

  @Field('A part of the pay, which the worker gets once the rejection is final.', money(0, 500), OPTIONAL)
  amount?: number;
}

export class Revision {
  @Field('What the worker is to change.', REASON)
  reason!: string;
}

export class Release {
  @Field('Shown to the worker.', REASON, { example: 'The study has ended.' })
  reason!: string;

  @Field(
    'Pay for their time. Only for a hire that has saved no answer and sent no file.',
    money(0, 100),
    OPTIONAL,
  )
  amount?: number;
}

export class Extension {
  @Field('The new end of the work period: later than the old one, and within a year.', TIME)
  dueAt!: string;
}

export class Appeal {
  @Field('Why the rejection is wrong.', REASON, { optional: true, example: 'Both pages are in the file.' })
  reason?: string;
}

/** The action for each decision of a ruling. */
export const RULINGS = { approve: 'overturn', reject: 'uphold' } as const;

export class Ruling {
  @Field('`approve` pays the worker; `reject` refunds the requester.', oneOf(['approve', 'reject']))
  decision!: 'approve' | 'reject';

  @Field('Shown to both sides.', REASON, OPTIONAL)
  reason?: string;

  @Field(
    'With `reject`: the part of the pay that the worker gets. At least, and by default, what the requester offered.',
    money(0, 500),
    OPTIONAL,
  )
  amount?: number;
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

  @Field(
    'Only with `reject`: a part of the pay, which the worker gets once the rejection is final.',
    money(0, 500),
    OPTIONAL,
  )
  amount?: number;
}

export class Reviews {
  @Nested('One for each hire.', [Review], { maxItems: MAX_REVIEWS })
  reviews!: Review[];
}

export class ReviewedView {
  @Nested('The hires as they now are, in the order of the reviews.', [HireView])
  hires!: HireView[];
}
