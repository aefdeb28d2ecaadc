import { Controller, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { HiresService } from '../../hires/hires.service.js';
import { Appeal, Decline, Submission } from '../../hires/review/review.dto.js';
import { ReviewService } from '../../hires/review/review.service.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { BidsService } from '../../rounds/bids/bids.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { blankForm, type Form } from '../parts/form.js';
import { HirePages, TOO_LATE } from './hire-pages.js';
import { WorkerForms } from './http/forms.service.js';
import { type Answer, type Asked, Asking, CrewRoute, goTo } from './http/routes.js';
import { hireFrame } from './pages/hire-frame.js';
import { briefText } from './pages/hire.js';
import { allHiresView, bidsView, dueView } from './pages/my-work.js';
import { stopView } from './pages/stop.js';
import type { Done, View } from './view/layout.js';
import { reading } from './view/long-text.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class WorkPagesController {
  constructor(
    private readonly forms: WorkerForms,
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
  submit(@Req() request: FastifyRequest, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return this.step(request, worker, id, 'submitted', (tx, { result, code, partial }) =>
      this.review.submit(
        tx,
        worker,
        id,
        validated(Submission, { result, code, partial: partial ? true : undefined }),
      ),
    );
  }

  @CrewRoute('POST /crew/hires/:id/appeal')
  appeal(@Req() request: FastifyRequest, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return this.step(request, worker, id, 'appealed', (tx, { reason }) =>
      this.review.act(tx, worker, id, 'appeal', { appealReason: validated(Appeal, { reason }).reason }),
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
  decline(@Req() request: FastifyRequest, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const page = async (form: Form): Promise<View> => {
      const choices = await this.hires.choices(worker, id);
      return choices.isAtWork
        ? stopView(await this.hires.get(worker, id), choices, form)
        : this.hirePages.read(worker, id, form);
    };
    return this.forms.once(request, { page, causes: TOO_LATE }, async (tx, { reason }) => {
      await this.review.act(tx, worker, id, 'decline', {
        declineReason: validated(Decline, { reason }).reason,
      });
      return goTo(`/crew/hires/${id}`, 'declined');
    });
  }

  private step(
    request: FastifyRequest,
    worker: Caller,
    id: string,
    done: Done,
    take: (tx: Transaction, values: Form['values']) => Promise<unknown>,
  ): Promise<Answer> {
    return this.forms.once(
      request,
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
