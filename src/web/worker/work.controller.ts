import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { Appeal, Decline, Submission } from '../../hires/review/review.dto.js';
import { ReviewService } from '../../hires/review/review.service.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { BidsService } from '../../rounds/bids/bids.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/draft.js';
import { reading } from '../kit/parts/long-text.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { HirePages, TOO_LATE } from './hire-pages.js';
import { hireFrame } from './pages/hire-frame.js';
import { briefText } from './pages/hire.js';
import { allHiresView, bidsView, dueView } from './pages/my-work.js';
import { stopView } from './pages/stop.js';
import { CrewRoute, type Done, goTo, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class WorkPagesController {
  constructor(
    private readonly hires: HiresService,
    private readonly review: ReviewService,
    private readonly rounds: RoundsService,
    private readonly bids: BidsService,
    private readonly hirePages: HirePages,
  ) {}

  @CrewRoute('GET /crew/work')
  async due(@Who() worker: Caller): Promise<View> {
    return dueView(await this.hires.listDue(worker.id, PAGE_SIZE + 1));
  }

  @CrewRoute('GET /crew/work/bids')
  async ownBids(@Who() worker: Caller, @Asking() { cursor }: Asked): Promise<View> {
    return bidsView(await this.bids.list(worker.id, { cursor, limit: PAGE_SIZE }), { cursor });
  }

  @CrewRoute('GET /crew/work/all')
  async all(@Who() worker: Caller, @Asking() { cursor }: Asked): Promise<View> {
    return allHiresView(await this.hires.list(worker, { cursor, limit: PAGE_SIZE }), { cursor });
  }

  @CrewRoute('GET /crew/hires/:id')
  hire(@Who() worker: Caller, @Id() id: string, @Asking() { code }: Asked): Promise<View> {
    return this.hirePages.read(worker, id, blankForm({ code }));
  }

  @CrewRoute('GET /crew/hires/:id/brief')
  async brief(@Who() worker: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    const hire = await this.hires.get(worker, id);
    const { description } = await this.rounds.get(worker, hire.roundId);
    return hireFrame(hire, 'Brief', reading(briefText(hire, description), `/crew/hires/${id}/brief`, asked));
  }

  @CrewRoute('POST /crew/hires/:id/submit')
  submit(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return this.step(sent, worker, id, 'submitted', (tx, { result, code, partial }) =>
      this.review.act(
        { tx, caller: worker, id },
        'submit',
        validated(Submission, { result, code, partial: partial ? true : undefined }),
      ),
    );
  }

  @CrewRoute('POST /crew/hires/:id/appeal')
  appeal(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return this.step(sent, worker, id, 'appealed', (tx, { reason }) =>
      this.review.act({ tx, caller: worker, id }, 'appeal', validated(Appeal, { reason })),
    );
  }

  @CrewRoute('GET /crew/hires/:id/stop')
  async stop(@Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const choices = await this.hires.choices(worker, id);
    return choices.isAtWork
      ? stopView(await this.hires.get(worker, id), choices, blankForm())
      : goTo(`/crew/hires/${id}`);
  }

  @CrewRoute('POST /crew/hires/:id/decline')
  decline(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const page = async (form: Form): Promise<View> => {
      const choices = await this.hires.choices(worker, id);
      return choices.isAtWork
        ? stopView(await this.hires.get(worker, id), choices, form)
        : this.hirePages.read(worker, id, form);
    };
    return sent.once({ page, causes: TOO_LATE }, async (tx, { reason }) => {
      await this.review.act({ tx, caller: worker, id }, 'decline', validated(Decline, { reason }));
      return goTo(`/crew/hires/${id}`, 'declined');
    });
  }

  private step(
    sent: SentForm,
    worker: Caller,
    id: string,
    done: Done,
    take: (tx: Transaction, values: Form['values']) => Promise<unknown>,
  ): Promise<Answer> {
    return sent.once(
      {
        page: (form) => this.hirePages.read(worker, id, form),
        causes:
          done === 'submitted'
            ? { wrong_state: (problem) => this.hirePages.whyNotSubmitted(worker, id, problem) }
            : TOO_LATE,
      },
      async (tx, values) => {
        await take(tx, values);
        return goTo(`/crew/hires/${id}`, done);
      },
    );
  }
}
