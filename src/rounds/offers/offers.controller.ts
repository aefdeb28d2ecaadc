import { Body, Controller, Query } from '@nestjs/common';
import { HireDetailView } from '../../hires/hires.dto.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import type { Page } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { OfferDecline, OfferFilter, OfferView } from './offers.dto.js';
import { OffersService } from './offers.service.js';

/** A requester sees only how many offers are open, on the round. */
const READERS = ['worker', 'operator'] as const;

@Controller()
export class OffersController {
  constructor(private readonly offers: OffersService) {}

  @Route('GET /v1/offers', {
    summary: 'List your offers; for the operator, all',
    who: READERS,
    returns: [OfferView],
  })
  listOffers(@Who() caller: Caller, @Query() filter: OfferFilter): Promise<Page<OfferView>> {
    return this.offers.list(caller, filter);
  }

  @Route('GET /v1/offers/:id', { summary: 'Get an offer', who: READERS, returns: OfferView })
  getOffer(@Who() caller: Caller, @Id() id: string): Promise<OfferView> {
    return this.offers.get(caller, id);
  }

  @Route('POST /v1/offers/:id/accept', {
    summary: 'Accept an offer',
    details: 'It becomes a hire, whose work period starts now. Accepting again returns the same hire.',
    who: ['worker'],
    returns: HireDetailView,
    problems: ['wrong_state'],
  })
  acceptOffer(@Changing() change: Change): Promise<HireDetailView> {
    return this.offers.accept(change);
  }

  @Route('POST /v1/offers/:id/decline', {
    summary: 'Decline an offer',
    details:
      'It gives no rating. From the second decline in a row of one requester’s offers, your rates are shut to them for a day.',
    who: ['worker'],
    returns: OfferView,
    problems: ['wrong_state'],
  })
  declineOffer(@Changing() change: Change, @Body() body: OfferDecline): Promise<OfferView> {
    return this.offers.decline(change, body);
  }
}
