import { Controller, Param } from '@nestjs/common';
import { CURRENCIES, isCurrency } from '../../formats/currency.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { notFound, problemOf } from '../../infrastructure/http/problem.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { Settings } from '../../infrastructure/settings.js';
import { OffersService } from '../../rounds/offers/offers.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { NewRate } from '../../workers/rates/rates.dto.js';
import { RatesService } from '../../workers/rates/rates.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { readAmount, readCount } from '../kit/fields.js';
import { blankForm, type Form } from '../kit/form.js';
import { addressOf } from '../kit/parts/links.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { OPEN_OFFERS } from './pages/offer.js';
import { ratePageView, TALLY_DAYS } from './pages/rate.js';
import { CrewRoute, type Done, goTo, RATE, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

const Currency = (): ParameterDecorator =>
  Param('currency', {
    transform(text: string): string {
      if (!isCurrency(text)) throw notFound('page');
      return text;
    },
  });

@Controller()
export class RatePagesController {
  constructor(
    private readonly rates: RatesService,
    private readonly offers: OffersService,
    private readonly rounds: RoundsService,
    private readonly workers: WorkersService,
    private readonly settings: Settings,
  ) {}

  @CrewRoute('GET /crew/rate')
  rate(@Who() worker: Caller, @Asking() asked: Asked): Promise<View> {
    return this.page(worker, asked, blankForm());
  }

  @CrewRoute('POST /crew/rate/:currency')
  save(@Sent() sent: SentForm, @Who() worker: Caller, @Currency() currency: string): Promise<Answer> {
    const page = (form: Form): Promise<View> => this.page(worker, { currency }, form);
    return sent.once({ page }, async (tx, { amount, on, maxMinutes, atOnce }) => {
      const rate = validated(NewRate, {
        hourly: readAmount(amount, currency),
        maxMinutes: maxMinutes && readCount(maxMinutes),
        atOnce: atOnce && readCount(atOnce),
        paused: on === undefined,
      });
      await this.rates.set(tx, worker.id, currency, rate);
      return backTo(currency, rate.paused ? 'saved' : 'rated');
    });
  }

  @CrewRoute('POST /crew/rate/:currency/remove')
  remove(@Sent() sent: SentForm, @Who() worker: Caller, @Currency() currency: string): Promise<Answer> {
    return sent.once({}, async (tx) => {
      // A second copy of the page finds it gone, which is what was asked.
      await problemOf(this.rates.remove(tx, worker.id, currency));
      return backTo(currency, 'unrated');
    });
  }

  @CrewRoute('POST /crew/mutes/:id')
  mute(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once({}, async (tx) => {
      await this.rates.mute({ tx, caller: worker, id });
      return goTo(RATE, 'saved');
    });
  }

  @CrewRoute('POST /crew/mutes/:id/open')
  unmute(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once({}, async (tx) => {
      // The page says so if a day's rest goes on.
      await problemOf(this.rates.unmute({ tx, caller: worker, id }));
      return goTo(RATE, 'saved');
    });
  }

  private async page(worker: Caller, { cursor, currency: asked = '' }: Asked, form: Form): Promise<View> {
    const rates = (await this.rates.list(worker.id, { limit: CURRENCIES.length })).data;
    const currency = isCurrency(asked)
      ? asked
      : (rates.at(0)?.currency ?? (await this.rounds.latestCurrency()) ?? 'USD');
    const { email, emailRefused, mutedMail } = await this.workers.get(worker, worker.id);
    const file = {
      currency,
      rates,
      cursor,
      tally: await this.offers.tally(worker.id, currency, TALLY_DAYS),
      mutes: await this.rates.listMutes(worker.id, { cursor, limit: PAGE_SIZE }),
      openOffers: await this.offers.list(worker, OPEN_OFFERS),
      getsMail: Boolean(this.settings.mail && email && !emailRefused && !mutedMail.includes('work')),
    };
    return ratePageView(file, form);
  }
}

function backTo(currency: string, done: Done): ReturnType<typeof goTo> {
  return { location: addressOf(RATE, { currency, done }), done };
}
