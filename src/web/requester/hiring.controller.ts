import { Controller } from '@nestjs/common';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { RefillsService } from '../../rounds/chains/refills.service.js';
import type { Job } from '../../rounds/jobs/job.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import type { RoundView } from '../../rounds/views.dto.js';
import { TasksService } from '../../tasks/tasks.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { panel } from '../kit/parts/blocks.js';
import { form } from '../kit/parts/controls.js';
import { moveMoney } from '../kit/review.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeEnding, proposeRaise, proposeRefill } from './actions/hiring.js';
import { readLaterDeadline } from './forms/closing.js';
import { isRaisable, MORE_NAMES, moreFields, readMore } from './forms/more.js';
import { JobPages } from './job-pages.js';
import { JobStarter } from './job-starter.js';
import { jobFormView, pathOfJob } from './pages/parts.js';
import { refillView } from './pages/refill.js';
import { goTo, HireRoute, STALE, type View } from './site.js';

const FINISHED = { wrong_state: 'This job hires nobody more. Run it again instead.' };

/** How many people a job hires, and until when. */
@Controller()
export class HiringController {
  constructor(
    private readonly jobs: JobsService,
    private readonly tasks: TasksService,
    private readonly rounds: RoundsService,
    private readonly refills: RefillsService,
    private readonly starter: JobStarter,
    private readonly pages: JobPages,
  ) {}

  @HireRoute('POST /hire/rounds/:id/close')
  close(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    return this.end(sent, caller, id, 'close');
  }

  @HireRoute('POST /hire/rounds/:id/cancel')
  cancel(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    return this.end(sent, caller, id, 'cancel');
  }

  @HireRoute('POST /hire/rounds/:id/extend')
  async extend(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const { job, hiring } = await this.jobs.ofRound(caller, id);
    return sent.once(
      { page: (typed) => this.pages.overview(caller, job.id, typed), causes: STALE },
      async (tx, values) => {
        await this.rounds.extend({ tx, caller, id }, readLaterDeadline(values, hiring.closesAt));
        return goTo(pathOfJob(job), 'extended');
      },
    );
  }

  @HireRoute('GET /hire/rounds/:id/refill')
  async refillForm(@Who() caller: Caller, @Id() id: string): Promise<View> {
    return refillView(await this.jobs.ofRound(caller, id), blankForm());
  }

  @HireRoute('POST /hire/rounds/:id/refill')
  async refill(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const found = await this.jobs.ofRound(caller, id);
    const isVacant = found.hiring.vacant > 0 && !found.hiring.isUnderWay;
    return moveMoney(sent, {
      page: (typed) => refillView(found, typed),
      names: { maxPayment: 'most', budget: 'addBudget' },
      causes: found.job.isArchived
        ? FINISHED
        : {
            wrong_state: isVacant
              ? 'What is left of the budget is too little, or no items are left to hand out.'
              : STALE.wrong_state,
          },
      propose: (tx, values) => proposeRefill({ tx, caller, id }, this.refills, found, values),
    });
  }

  @HireRoute('GET /hire/jobs/:id/more')
  async moreForm(@Who() caller: Caller, @Id() id: string): Promise<View> {
    const job = await this.jobs.get(caller, id);
    return moreView(job, await this.rounds.get(caller, job.hirings[0].id), blankForm());
  }

  @HireRoute('POST /hire/jobs/:id/more')
  async hireMore(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const job = await this.jobs.get(caller, id);
    const { task, round } = await this.starter.sourceOf(caller, job);
    return moveMoney(sent, {
      page: (typed) => moreView(job, round, typed),
      names: MORE_NAMES,
      causes: job.isArchived ? FINISHED : STALE,
      propose: async (tx, values) => {
        if (isRaisable(round))
          return proposeRaise({ tx, caller, id: round.id }, this.rounds, job, round, values);
        const [change, body] = [{ tx, caller, id }, readMore(values, round)];
        const review = await this.starter.review(change, task, body);
        const commit = async (): Promise<ReturnType<typeof goTo>> => {
          await this.rounds.create(change, body);
          return goTo(pathOfJob(job), 'more');
        };
        return {
          ...review,
          area: 'Jobs',
          title: 'Hire more?',
          button: 'Hire more',
          basis: [review.basis, round.id],
          commit,
        };
      },
    });
  }

  @HireRoute('POST /hire/jobs/:id/finish')
  finish(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    return sent.once({}, async (tx) => {
      await this.tasks.archive({ tx, caller, id });
      return goTo(pathOfJob({ id }), 'finished');
    });
  }

  private async end(sent: SentForm, caller: Caller, id: string, step: 'close' | 'cancel'): Promise<Answer> {
    const found = await this.jobs.ofRound(caller, id);
    return moveMoney(sent, {
      page: (typed) => this.pages.overview(caller, found.job.id, typed),
      causes: STALE,
      propose: (tx) => proposeEnding(step, found, () => this.rounds[step]({ tx, caller, id })),
    });
  }
}

function moreView(job: Job, round: RoundView, typed: Form): View {
  return jobFormView(
    job,
    'Hire more',
    typed,
    panel(form(`${pathOfJob(job)}/more`, moreFields(typed, round, job.hirings[0]), 'Review the cost')),
  );
}
