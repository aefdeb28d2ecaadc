import { Body, Controller, Param, Query } from '@nestjs/common';
import { normalizeName } from '../../auction/index.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who, WITH_PLATFORM } from '../../infrastructure/http/caller.js';
import { cursorOf, type Page, PageQuery, serialAt } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../../infrastructure/http/validation.pipe.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { WorkerView } from '../workers.dto.js';
import { WorkersService } from '../workers.service.js';
import { NewQuestion, QuestionView } from './questions.dto.js';
import { readQuestions, removeQuestion, setQuestion } from './questions.js';

const Key = (): ParameterDecorator =>
  Param('key', {
    transform(key: string): string {
      checkStorable(key, '/key');
      return key;
    },
  });

@Controller()
export class QuestionsController {
  constructor(
    private readonly db: Database,
    private readonly workers: WorkersService,
  ) {}

  @Route('GET /v1/profile-questions', {
    summary: 'List the profile questions',
    details: 'There are 15 at most, in the order in which they were added.',
    who: WITH_PLATFORM,
    returns: [QuestionView],
  })
  async listQuestions(@Query() query: PageQuery): Promise<Page<QuestionView>> {
    const start = Number(serialAt(query) ?? 0);
    const [questions, end] = [await readQuestions(this.db), start + query.limit];
    return {
      data: questions.slice(start, end),
      nextCursor: end < questions.length ? cursorOf(String(end)) : null,
    };
  }

  @Route('PUT /v1/profile-questions/:key', {
    summary: 'Add or change a profile question',
    details:
      'The attribute with this key then takes only these choices, and a worker sets it once. A value that is stored already stays, and counts as unanswered if it is no choice.',
    who: ['operator'],
    returns: QuestionView,
    problems: ['limit_reached'],
  })
  setQuestion(@Tx() tx: Transaction, @Key() key: string, @Body() body: NewQuestion): Promise<QuestionView> {
    return setQuestion(tx, key, body);
  }

  @Route('DELETE /v1/profile-questions/:key', {
    summary: 'Remove a profile question',
    details: 'Its answers stay, as attributes that workers can change.',
    who: ['operator'],
    status: 204,
  })
  deleteQuestion(@Tx() tx: Transaction, @Key() key: string): Promise<void> {
    return removeQuestion(tx, key);
  }

  @Route('DELETE /v1/workers/:id/answers/:key', {
    summary: 'Withdraw an answer to a profile question',
    details:
      'A worker withdraws it for good. If the operator or the platform removes it, the worker can answer again.',
    who: ['worker', 'operator', 'platform'],
    returns: WorkerView,
  })
  deleteAnswer(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
    @Key() key: string,
  ): Promise<WorkerView> {
    return this.workers.removeAnswer(tx, caller, id, normalizeName(key));
  }
}
