import { Controller } from '@nestjs/common';
import { groupThousands } from '../../formats/numbers.js';
import { HiresService } from '../../hires/hires.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { NewBid } from '../../rounds/bids/bids.dto.js';
import { BidsService } from '../../rounds/bids/bids.service.js';
import { type Opening, ProspectsService } from '../../rounds/bids/prospects.service.js';
import { TakingService } from '../../rounds/first-come/taking.service.js';
import { OffersService } from '../../rounds/offers/offers.service.js';
import type { RoundView } from '../../rounds/views.dto.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { readAmount, readCount } from '../kit/fields.js';
import { link } from '../kit/parts/links.js';
import { reading } from '../kit/parts/long-text.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { findWorkView } from './pages/find-work.js';
import { OPEN_OFFERS } from './pages/offer.js';
import { hasFollowUps, mostSetsOf, roundPageView } from './pages/round.js';
import { CrewRoute, goTo, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

const UNTESTED = { requirement_not_met: 'Take the test first.' };

@Controller()
export class OpeningPagesController {
  constructor(
    private readonly prospects: ProspectsService,
    private readonly bids: BidsService,
    private readonly hires: HiresService,
    private readonly taking: TakingService,
    private readonly offers: OffersService,
  ) {}

  @CrewRoute('GET /crew')
  async findWork(@Who() worker: Caller, @Asking() { q, cursor, ...asked }: Asked): Promise<View> {
    const sort = asked.sort === 'deadline' ? asked.sort : undefined;
    const show = asked.show === 'others' ? asked.show : undefined;
    const filter = { q, cursor, limit: PAGE_SIZE, sort: sort && ('closesAt' as const) };
    const openings = await this.prospects.list(worker, filter, !show);
    return findWorkView(openings, await this.offers.list(worker, OPEN_OFFERS), { q, cursor, sort, show });
  }

  @CrewRoute('GET /crew/rounds/:id')
  async round(@Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const found = await this.prospects.get(worker, id);
    const [offer] = found.round.offers
      ? (await this.offers.list(worker, { roundId: id, limit: 1 })).data
      : [];
    return offer ? goTo(`/crew/offers/${offer.id}`) : this.pageOf(worker, found, blankForm());
  }

  @CrewRoute('GET /crew/rounds/:id/about')
  async about(@Who() worker: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    const { title, description } = (await this.prospects.get(worker, id)).round;
    const path = `/crew/rounds/${id}`;
    return {
      area: 'Find work',
      title,
      lead: link(path, 'Back to the job'),
      content: reading(description, `${path}/about`, asked),
    };
  }

  @CrewRoute('POST /crew/rounds/:id/bid')
  async bid(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const { round, needsTest } = await this.prospects.get(worker, id);
    const causes = {
      limit_reached: 'This job has all the bids that it can take.',
      ...(needsTest && UNTESTED),
    };
    return sent.repeatable({ page: (form) => this.page(worker, id, form), causes }, async (values) => {
      await this.bids.place(worker.id, id, readBid(round, values));
      return goTo(`/crew/rounds/${id}`, round.price === null ? 'bid' : 'accepted');
    });
  }

  @CrewRoute('POST /crew/rounds/:id/take')
  async take(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const causes = (await this.prospects.get(worker, id)).needsTest ? UNTESTED : {};
    return sent.repeatable({ page: (form) => this.page(worker, id, form), causes }, async () => {
      const hire = await this.taking.take(worker, id);
      return goTo(`/crew/hires/${hire.id}`, hire.status === 'hired' ? 'hired' : undefined);
    });
  }

  @CrewRoute('POST /crew/rounds/:id/withdraw')
  withdraw(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.repeatable({ page: (form) => this.page(worker, id, form) }, async () => {
      if ((await this.prospects.get(worker, id)).hasBid) await this.bids.withdraw(worker.id, id);
      return goTo(`/crew/rounds/${id}`, 'withdrawn');
    });
  }

  @CrewRoute('POST /crew/rounds/:id/stop-carrying')
  async stopCarrying(@Who() worker: Caller, @Id() id: string): Promise<Answer> {
    await this.bids.takeCarryOverBack(worker.id, id);
    return goTo(`/crew/rounds/${id}`, 'uncarried');
  }

  private async page(worker: Caller, id: string, form: Form): Promise<View> {
    return this.pageOf(worker, await this.prospects.get(worker, id), form);
  }

  private async pageOf(worker: Caller, found: Opening, form: Form): Promise<View> {
    const { id } = found.round;
    const bid = found.hasBid ? await this.bids.get(worker.id, id) : undefined;
    const [hire] = await this.hires.listAmong(worker, 'roundId', [id]);
    return roundPageView({ ...found, bid, hire }, form);
  }
}

function readBid(round: RoundView, { amount, lots = '1', carryOver }: Form['values']): NewBid {
  const bid = {
    amount: round.price ?? readAmount(amount, round.currency, { allowsZero: true }),
    lots: round.lots && readSets(lots, mostSetsOf(round)),
    carryOver: hasFollowUps(round) ? carryOver !== undefined : undefined,
  };
  return validated(NewBid, bid);
}

function readSets(written: string, most: number): number {
  const sets = readCount(written) || 0;
  if (sets < 1 || sets > most)
    throw invalidField('/lots', `must be a whole number from 1 to ${groupThousands(most)}`);
  return sets;
}
