import { Body, Controller } from '@nestjs/common';
import type { Change } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing } from '../../infrastructure/http/transaction.interceptor.js';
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
  startTest(@Changing() change: Change): Promise<TestView> {
    return this.tests.handOut(change);
  }

  @Route('PUT /v1/tasks/:id/test', {
    summary: 'Answer all of a task’s test',
    details: 'It can be taken once. The same results again get the same score, and any others are refused.',
    who: ['worker'],
    returns: ScoreView,
    problems: ['wrong_state'],
  })
  answerTest(@Changing() change: Change, @Body() body: ItemResults): Promise<ScoreView> {
    return this.tests.score(change, body.results);
  }
}
