import { Injectable } from '@nestjs/common';
import { type AccountFilter, accountView } from '../accounts/accounts.dto.js';
import { ACCOUNTS_AT_ONCE, AccountsService, announceChange } from '../accounts/accounts.service.js';
import { SUSPENSION } from '../accounts/exclusions.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { Problem } from '../infrastructure/http/problem.js';
import { normalizeKeys, normalizeSkills } from './traits.js';
import {
  type KeyedWorkerView,
  type NewWorker,
  type WorkerChanges,
  workerView,
  type WorkerView,
} from './workers.dto.js';

@Injectable()
export class WorkersService {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
  ) {}

  async signUp(tx: Transaction, caller: Caller | undefined, body: NewWorker): Promise<KeyedWorkerView> {
    const account = await this.accounts.signUp(tx, caller, 'worker', body);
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

  list(query: AccountFilter): Promise<Page<WorkerView>> {
    return inSlices(query, ACCOUNTS_AT_ONCE, async (slice) => {
      const workers = await this.db.worker.findMany({
        ...newestFirst(slice, query.externalId ? { account: { externalId: query.externalId } } : {}),
        include: { account: { include: SUSPENSION } },
      });
      return pageOf(slice, workers, (worker) => workerView(accountView(worker.account), worker));
    });
  }

  async update(tx: Transaction, caller: Caller, id: string, changes: WorkerChanges): Promise<WorkerView> {
    const account = await this.accounts.update(tx, caller, id, 'worker', changes);
    const { skills, verifiedSkills, attributes, payoutEmail, payoutHold } = changes;
    const reserved = (['verifiedSkills', 'payoutHold'] as const).find(
      (field) => changes[field] !== undefined,
    );
    if (reserved && caller.role !== 'operator')
      throw new Problem('forbidden', `Only the operator sets ${reserved}.`);
    const before = await tx.worker.findUniqueOrThrow({ where: { id } });
    const hasMoved = payoutEmail !== undefined && payoutEmail !== before.payoutEmail;
    const worker = await tx.worker.update({
      where: { id },
      data: {
        skills: skills && normalizeSkills(skills),
        verifiedSkills: verifiedSkills && normalizeSkills(verifiedSkills),
        attributes: attributes && normalizeKeys(attributes, '/attributes'),
        payoutEmail,
        payoutHold: payoutHold ?? (hasMoved ? false : undefined),
      },
    });
    if (hasMoved) await announceChange(tx, caller, id, 'payoutEmail');
    if (worker.payoutHold !== before.payoutHold) await announceChange(tx, caller, id, 'payoutHold');
    return workerView(account, worker);
  }
}
