import { NAME } from '../../accounts/accounts.dto.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';
import { OfferStatus } from '../../infrastructure/database/generated/enums.js';
import { withFields } from '../../infrastructure/http/field-sets.js';
import {
  Field,
  FLAG,
  ID,
  money,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  TIME,
} from '../../infrastructure/http/fields.js';
import { PageQuery } from '../../infrastructure/http/page.js';
import { viewOf } from '../../infrastructure/http/view.js';
import { Brief } from '../../tasks/briefs/brief.dto.js';
import { briefOf } from '../../tasks/briefs/brief.js';
import { SKILL } from '../../workers/traits.js';
import { requesterOf, ROUND_RELATIONS } from '../round-view.js';
import { RequesterRecordView, USES_TOOL_FIELD } from '../views.dto.js';
import { statusOfOffer } from './ending.js';

const STATUS = oneOf(Object.values(OfferStatus));

export class OfferFilter extends PageQuery {
  @Field('Only those in this status.', STATUS, OPTIONAL)
  status?: OfferStatus;

  @Field('Only those of this round.', ID, OPTIONAL)
  roundId?: string;
}

export class OfferDecline {
  @Field('Also shut your rates to this requester, until you open them again.', FLAG, OPTIONAL)
  mute?: boolean;
}

export class OfferView extends withFields(USES_TOOL_FIELD, Brief) {
  @Field('The offer.', ID)
  id!: string;

  @Field('The round that made it.', ID)
  roundId!: string;

  @Field('To whom it was made.', ID)
  workerId!: string;

  @Field('The name of who is hiring.', NAME)
  requesterName!: string;

  @Nested('How that requester’s hires have ended.', RequesterRecordView)
  requesterRecord!: RequesterRecordView;

  @Field(
    'It is `withdrawn` by a cancelled round, a block, a suspension, an erasure, or a hire that its `notHiredFor` rules out.',
    STATUS,
  )
  status!: OfferStatus;

  @Field('What the job pays. It is never less than your rate comes to for its `estimatedMinutes`.', money(0))
  payment!: number;

  @Field('The slot that you would fill, in a round with slots.', SKILL, NULLABLE)
  skill!: string | null;

  @Field('When it is missed, unless it has been answered.', TIME)
  expiresAt!: Date;

  @Field('The hire that it became.', ID, NULLABLE)
  hireId!: string | null;

  @Field('When it was made.', TIME)
  createdAt!: Date;
}

const { brief, task, requester } = ROUND_RELATIONS;

export const OFFER_RELATIONS = { round: { select: { brief, task, requester } } } as const;

export function offerView(
  { round, ...offer }: Prisma.OfferGetPayload<{ include: typeof OFFER_RELATIONS }>,
  now: Date,
): OfferView {
  return viewOf(OfferView, {
    ...briefOf({ ...round.brief, requesterId: offer.requesterId, labels: round.task.labels }),
    ...requesterOf(round),
    ...offer,
    usesTool: round.brief.usesTool,
    status: statusOfOffer(offer, now),
    payment: Number(offer.payment),
  });
}
