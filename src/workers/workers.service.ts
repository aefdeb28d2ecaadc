import { Injectable } from '@nestjs/common';
import { accountView } from '../accounts/accounts.dto.js';
import { AccountsService } from '../accounts/accounts.service.js';
import { SUSPENSION } from '../accounts/exclusions.js';
import { Database, type Transaction } from '../platform/database/database.js';
import type { Caller } from '../platform/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf, type PageQuery } from '../platform/http/page.js';
import { Problem } from '../platform/http/problem.js';
import { normalizeKeys, normalizeSkills } from './traits.js';
import {
  type KeyedWorkerView,
  type NewWorker,
  type WorkerChanges,
  workerView,
  type WorkerView,
} from './workers.dto.js';

const WORKERS_AT_ONCE = 250;

@Injectable()
export class WorkersService {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
  ) {}

  async signUp(tx: Transaction, caller: Caller | undefined, body: NewWorker): Promise<KeyedWorkerView> {
    const account = await this.accounts.signUp(tx, caller, 'worker', body.name);
    const worker = await tx.worker.create({
      data: {
        id: account.id,
        skills: normalizeSkills(body.skills ?? []),
        attributes: normalizeKeys(body.attributes ?? {}, '/attributes'),
        payoutEmail: body.payoutEmail,
      },
    });
    return workerView(account, worker);
  }

  async get(caller: Caller, id: string): Promise<WorkerView> {
    const account = await this.accounts.get(caller, id, 'worker');
    return workerView(account, await this.db.worker.findUniqueOrThrow({ where: { id } }));
  }

  list(query: PageQuery): Promise<Page<WorkerView>> {
    return inSlices(query, WORKERS_AT_ONCE, async (slice) => {
      const workers = await this.db.worker.findMany({
        ...newestFirst(slice, {}),
        include: { account: { include: SUSPENSION } },
      });
      return pageOf(slice, workers, (worker) => workerView(accountView(worker.account), worker));
    });
  }

  async update(tx: Transaction, caller: Caller, id: string, changes: WorkerChanges): Promise<WorkerView> {
    const account = await this.accounts.get(caller, id, 'worker', tx);
    const { name = account.name, skills, verifiedSkills, attributes, payoutEmail } = changes;
    if (verifiedSkills && caller.role !== 'operator') {
      throw new Problem('forbidden', 'Only the operator sets verifiedSkills.');
    }
    if (changes.name) await tx.account.update({ where: { id }, data: { name: name.trim() } });
    const worker = await tx.worker.update({
      where: { id },
      data: {
        skills: skills && normalizeSkills(skills),
        verifiedSkills: verifiedSkills && normalizeSkills(verifiedSkills),
        attributes: attributes && normalizeKeys(attributes, '/attributes'),
        payoutEmail,
      },
    });
    return workerView({ ...account, name: name.trim() }, worker);
  }
}
