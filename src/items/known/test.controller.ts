import { Body, Controller } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { ItemResults } from '../given-results.js';
import { ScoreView, TestView } from './test.dto.js';
import { TestService } from './test.service.js';

@Controller()
export class TestController {
  constructor(private readonly tests: TestService) {}

  @Route('POST /v1/tasks/:id/test', {
    summary: 'Get a task’s test',
    details:
      'For a worker who could otherwise bid in an open round of it. It is unpaid, and the same on a repeat.',
    who: ['worker'],
    returns: TestView,
    problems: ['round_not_open', 'requirement_not_met', 'wrong_state'],
  })
  startTest(@Tx() tx: Transaction, @Who() caller: Caller, @Id() id: string): Promise<TestView> {
    return this.tests.handOut(tx, caller.id, id);
  }

  @Route('PUT /v1/tasks/:id/test', {
    summary: 'Answer all of a task’s test',
    details: 'It can be taken once. The same results again get the same score, and any others are refused.',
    who: ['worker'],
    returns: ScoreView,
    problems: ['wrong_state'],
  })
  answerTest(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Id() id: string,
    @Body() body: ItemResults,
  ): Promise<ScoreView> {
    return this.tests.score(tx, caller.id, id, body.results);
  }
}
