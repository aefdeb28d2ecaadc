import { Controller } from '@nestjs/common';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { OffersService } from '../../rounds/offers/offers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { type Refusable, Sent, type SentForm } from '../kit/sent-form.js';
import { offerPageView } from './pages/offer.js';
import { CrewRoute, goTo, type View } from './site.js';

@Controller()
export class OfferPagesController {
  constructor(private readonly offers: OffersService) {}

  @CrewRoute('GET /crew/offers/:id')
  offer(@Who() worker: Caller, @Id() id: string): Promise<View> {
    return this.page(worker, id, blankForm());
  }

  @CrewRoute('POST /crew/offers/:id/accept')
  accept(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once(this.formOf(worker, id), async (tx) => {
      const hire = await this.offers.accept({ tx, caller: worker, id });
      return goTo(`/crew/hires/${hire.id}`, 'hired');
    });
  }

  @CrewRoute('POST /crew/offers/:id/decline')
  decline(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once(this.formOf(worker, id), async (tx, { mute }) => {
      await this.offers.decline({ tx, caller: worker, id }, { mute: mute !== undefined });
      return goTo(`/crew/offers/${id}`, mute ? 'muted' : undefined);
    });
  }

  private formOf(worker: Caller, id: string): Refusable {
    return { page: (form) => this.page(worker, id, form) };
  }

  private async page(worker: Caller, id: string, form: Form): Promise<View> {
    return offerPageView(await this.offers.get(worker, id), form);
  }
}
