import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { BidsService } from '../../rounds/bids/bids.service.js';
import { OffersService } from '../../rounds/offers/offers.service.js';
import type { Answer } from '../kit/answer.js';
import { addressOf } from '../kit/parts/links.js';
import { type Asked, Asking } from '../kit/routes.js';
import { HirePages } from './hire-pages.js';
import { allHiresView, bidsView, dueView, offersView } from './pages/my-work.js';
import { OPEN_OFFERS } from './pages/offer.js';
import { RETURN, returnView, withCode } from './pages/return.js';
import { CrewRoute, goTo, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class MyWorkPagesController {
  constructor(
    private readonly hires: HiresService,
    private readonly bids: BidsService,
    private readonly offers: OffersService,
    private readonly hirePages: HirePages,
  ) {}

  @CrewRoute('GET /crew/work')
  async due(@Who() worker: Caller): Promise<View> {
    const hires = await this.hirePages.withUnread(await this.hires.listDue(worker.id, PAGE_SIZE + 1));
    return dueView(hires, await this.offers.list(worker, OPEN_OFFERS));
  }

  @CrewRoute('GET /crew/work/offers')
  async ownOffers(@Who() worker: Caller, @Asking() { cursor }: Asked): Promise<View> {
    return offersView(await this.offers.list(worker, { cursor, limit: PAGE_SIZE }), { cursor });
  }

  @CrewRoute('GET /crew/work/bids')
  async ownBids(@Who() worker: Caller, @Asking() { cursor }: Asked): Promise<View> {
    const bids = await this.bids.list(worker.id, { cursor, limit: PAGE_SIZE });
    const won = bids.data.filter((bid) => bid.won).map(({ roundId }) => roundId);
    return bidsView(bids, await this.hires.listAmong(worker, 'roundId', won), { cursor });
  }

  @CrewRoute('GET /crew/work/all')
  async all(@Who() worker: Caller, @Asking() { cursor }: Asked): Promise<View> {
    const page = await this.hires.list(worker, { cursor, limit: PAGE_SIZE });
    return allHiresView({ ...page, data: await this.hirePages.withUnread(page.data) }, { cursor });
  }

  /** The code does not choose the hire, as a worker could then try codes without limit. */
  @CrewRoute('GET /crew/return')
  async comeBack(@Who() worker: Caller, @Asking() { code }: Asked): Promise<Answer> {
    const hires = await this.hires.listAwaitingCode(worker.id, 2 * PAGE_SIZE);
    return hires.length === 1 ? goTo(withCode(hires[0], code)) : returnView(hires, code);
  }

  @CrewRoute('GET /crew/*', { isPublic: true })
  unknown(@Asking() { code }: Asked): Answer {
    // A survey tool that cannot fill a hire's id in may leave anything in its place.
    if (code) return goTo(addressOf(RETURN, { code }));
    throw notFound('page');
  }
}
