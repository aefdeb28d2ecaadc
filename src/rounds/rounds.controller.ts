import { Body, Controller, Query } from '@nestjs/common';
import { HireDetailView } from '../hires/hires.dto.js';
import { type Caller, type Change, ROLES, Who } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Changing } from '../infrastructure/http/transaction.interceptor.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { RefillsService } from './chains/refills.service.js';
import { TakingService } from './first-come/taking.service.js';
import { Deadline, NewRefill, NewRound, RoundChanges, RoundDraft, RoundFilter } from './rounds.dto.js';
import { RoundsService } from './rounds.service.js';
import { RoundPreview, RoundView } from './views.dto.js';

@Controller()
export class RoundsController {
  constructor(
    private readonly rounds: RoundsService,
    private readonly refills: RefillsService,
    private readonly taking: TakingService,
  ) {}

  @Route('POST /v1/tasks/:id/rounds', {
    summary: 'Open or schedule a hiring round',
    details:
      'Holds the budget and the fee on it. The terms of an auction can never be changed, though the deadline can be put off.',
    who: ['requester'],
    status: 201,
    returns: RoundView,
    problems: ['insufficient_funds', 'wrong_state'],
  })
  createRound(@Changing() change: Change, @Body() body: NewRound): Promise<RoundView> {
    return this.rounds.create(change, body);
  }

  @Route('POST /v1/tasks/:id/rounds/preview', {
    summary: 'See what a round would hold and could pay',
    details: 'Takes the body of a new round, and creates nothing. The terms come back with their defaults.',
    who: ['requester'],
    returns: RoundPreview,
    ownTransaction: true,
    problems: ['wrong_state'],
  })
  previewRound(@Who() caller: Caller, @Id() id: string, @Body() body: RoundDraft): Promise<RoundPreview> {
    return this.rounds.preview(caller, id, body);
  }

  @Route('GET /v1/rounds', { summary: 'List rounds', who: ROLES, returns: [RoundView] })
  listRounds(@Who() caller: Caller, @Query() filter: RoundFilter): Promise<Page<RoundView>> {
    return this.rounds.list(caller, filter);
  }

  @Route('GET /v1/rounds/:id', { summary: 'Get a round', who: ROLES, returns: RoundView })
  getRound(@Who() caller: Caller, @Id() id: string): Promise<RoundView> {
    return this.rounds.get(caller, id);
  }

  @Route('PATCH /v1/rounds/:id', {
    summary: 'Mend a round under way, or raise the cap or the budget of a first-come round',
    details:
      'Mending the link, the instructions or the codes changes the whole chain, and hires that have not ended get `hire.updated`. Send a raise in a request of its own.',
    who: ['requester'],
    returns: RoundView,
    problems: ['limit_reached', 'wrong_state', 'insufficient_funds'],
  })
  updateRound(@Changing() change: Change, @Body() body: RoundChanges): Promise<RoundView> {
    return this.rounds.update(change, body);
  }

  @Route('POST /v1/rounds/:id/take', {
    summary: 'Take a place in a first-come round',
    details: 'You are hired at once, at its price. Asking again returns the same hire.',
    who: ['worker'],
    returns: HireDetailView,
    ownTransaction: true,
    problems: ['requirement_not_met', 'round_not_open', 'round_full', 'limit_reached'],
  })
  takePlace(@Who() caller: Caller, @Id() id: string): Promise<HireDetailView> {
    return this.taking.take(caller, id);
  }

  @Route('POST /v1/rounds/:id/close', {
    summary: 'End the bidding now',
    details:
      'The auction runs a moment later: poll the round, or follow `round.cleared`. A first-come round clears at once and returns what it has left, and the operator can close that too.',
    who: ['requester', 'operator'],
    returns: RoundView,
    problems: ['wrong_state'],
  })
  closeRound(@Changing() change: Change): Promise<RoundView> {
    return this.rounds.close(change);
  }

  @Route('POST /v1/rounds/:id/cancel', {
    summary: 'Cancel a round before it closes',
    details:
      'Nobody is hired, the bids stay sealed, and all that was held is returned. The operator can also cancel a closed round that fails to clear. A first-come round that has hires must be closed instead. With `offers`, it ends the chain’s open offers and follow-ups and leaves its hires, and a round that has cleared stays so.',
    who: ['requester', 'operator'],
    returns: RoundView,
    problems: ['wrong_state'],
  })
  cancelRound(@Changing() change: Change): Promise<RoundView> {
    return this.rounds.cancel(change);
  }

  @Route('POST /v1/rounds/:id/extend', {
    summary: 'Give more time to bid',
    who: ['requester'],
    returns: RoundView,
    problems: ['wrong_state'],
  })
  extendRound(@Changing() change: Change, @Body() body: Deadline): Promise<RoundView> {
    return this.rounds.extend(change, body.closesAt);
  }

  @Route('POST /v1/rounds/:id/refill', {
    summary: 'Open a follow-up for the vacant places',
    details:
      'Name any round of the chain. Its latest must have ended, with none of its hires still at work unless you say `early`.',
    who: ['requester'],
    status: 201,
    returns: RoundView,
    problems: ['wrong_state', 'insufficient_funds'],
  })
  refillRound(@Changing() change: Change, @Body() body: NewRefill): Promise<RoundView> {
    return this.refills.refillByHand(change, body);
  }
}
