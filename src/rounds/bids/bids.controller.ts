import { Body, Controller, Query } from '@nestjs/common';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { BidView, ListedBidView, NewBid } from './bids.dto.js';
import { BidsService } from './bids.service.js';

const who = ['worker'] as const;

@Controller()
export class BidsController {
  constructor(private readonly bids: BidsService) {}

  @Route('PUT /v1/rounds/:id/bid', {
    summary: 'Place or amend your sealed bid',
    details: 'Your value, skills, attributes and place in the order are fixed by your first bid.',
    who,
    returns: BidView,
    ownTransaction: true,
    problems: ['requirement_not_met', 'round_not_open', 'limit_reached'],
  })
  placeBid(@Who() caller: Caller, @Id() id: string, @Body() body: NewBid): Promise<BidView> {
    return this.bids.place(caller.id, id, body);
  }

  @Route('GET /v1/rounds/:id/bid', {
    summary: 'Get your bid and, once cleared, its result',
    who,
    returns: BidView,
  })
  getBid(@Who() caller: Caller, @Id() id: string): Promise<BidView> {
    return this.bids.get(caller.id, id);
  }

  @Route('GET /v1/bids', { summary: 'List your bids, the newest round first', who, returns: [ListedBidView] })
  listBids(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<ListedBidView>> {
    return this.bids.list(caller.id, query);
  }

  @Route('DELETE /v1/rounds/:id/bid', {
    summary: 'Withdraw your bid',
    who,
    status: 204,
    ownTransaction: true,
    problems: ['round_not_open'],
  })
  withdrawBid(@Who() caller: Caller, @Id() id: string): Promise<void> {
    return this.bids.withdraw(caller.id, id);
  }
}
