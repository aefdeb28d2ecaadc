import { Controller } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { openAmong } from '../../workers/questions/answers.js';
import { readQuestions } from '../../workers/questions/questions.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { answersIn, questionNames } from '../kit/parts/questions.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { ownPage } from '../kit/sessions.js';
import { questionsView } from './pages/questions.js';
import { CREW, CrewRoute, goTo, QUESTIONS, type View } from './site.js';

@Controller()
export class QuestionPagesController {
  constructor(
    private readonly db: Database,
    private readonly workers: WorkersService,
  ) {}

  /** A newcomer comes here first, with `next`. */
  @CrewRoute('GET /crew/questions')
  async questions(@Who() worker: Caller, @Asking() asked: Asked): Promise<Answer> {
    const next = ownPage(CREW, asked.next);
    const open = next && openAmong(await readQuestions(this.db), await this.workers.get(worker, worker.id));
    return next && open?.length === 0 ? goTo(next) : this.page(worker, blankForm({ next }));
  }

  @CrewRoute('POST /crew/questions')
  async answer(@Sent() sent: SentForm, @Who() worker: Caller): Promise<Answer> {
    const questions = await readQuestions(this.db);
    const form = { page: (typed: Form) => this.page(worker, typed), names: questionNames(questions) };
    return sent.once(form, async (tx, values) => {
      const { attributes } = await this.workers.get(worker, worker.id, tx);
      await this.workers.update(tx, worker, worker.id, {
        attributes: { ...attributes, ...answersIn(questions, values) },
      });
      const next = ownPage(CREW, values.next);
      return goTo(next || QUESTIONS, 'saved');
    });
  }

  @CrewRoute('POST /crew/questions/withdraw')
  withdraw(@Sent() sent: SentForm, @Who() worker: Caller): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, form) }, async (tx, { question = '' }) => {
      await this.workers.removeAnswer(tx, worker, worker.id, question);
      return goTo(QUESTIONS, 'unanswered');
    });
  }

  private async page(worker: Caller, form: Form): Promise<View> {
    return questionsView(await readQuestions(this.db), await this.workers.get(worker, worker.id), form);
  }
}
