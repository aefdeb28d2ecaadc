import { Body, Controller, Query } from '@nestjs/common';
import { AccountFilter } from '../accounts/accounts.dto.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { type Caller, Who, WITH_PLATFORM } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Tx } from '../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../infrastructure/http/validation.pipe.js';
import { KeyedWorkerView, NewWorker, WorkerChanges, WorkerView } from './workers.dto.js';
import { WorkersService } from './workers.service.js';

@Controller()
export class WorkersController {
  constructor(private readonly workers: WorkersService) {}

  @Route('POST /v1/workers', {
    summary: 'Sign up as a worker',
    details: 'Where sign-up is closed, send the operator’s key or the platform’s.',
    who: 'anyone',
    status: 201,
    returns: KeyedWorkerView,
    secret: true,
    problems: ['unauthenticated', 'forbidden', 'external_id_taken', 'email_taken'],
  })
  createWorker(
    @Tx() tx: Transaction,
    @Who() caller: Caller | undefined,
    @Body() body: NewWorker,
  ): Promise<KeyedWorkerView> {
    return this.workers.signUp(tx, caller, body);
  }

  @Route('GET /v1/workers', { summary: 'List workers', who: ['operator', 'platform'], returns: [WorkerView] })
  listWorkers(@Query() query: AccountFilter): Promise<Page<WorkerView>> {
    return this.workers.list(query);
  }

  @Route('GET /v1/workers/:id', {
    summary: 'Get a worker',
    details: 'A profile is private to its worker, the platform and the operator.',
    who: WITH_PLATFORM,
    returns: WorkerView,
  })
  getWorker(@Who() caller: Caller, @AccountId() id: string): Promise<WorkerView> {
    return this.workers.get(caller, id);
  }

  @Route('PATCH /v1/workers/:id', {
    summary: 'Change a profile, or verify skills',
    details:
      'A field that is sent is replaced whole. Bids already placed keep the profile that they were placed with.',
    who: ['worker', 'operator', 'platform'],
    problems: ['external_id_taken', 'email_taken', 'wrong_state'],
    returns: WorkerView,
  })
  updateWorker(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
    @Body() body: WorkerChanges,
  ): Promise<WorkerView> {
    return this.workers.update(tx, caller, id, body);
  }
}
