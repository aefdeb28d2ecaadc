import { Injectable } from '@nestjs/common';
import { type AccountFilter, accountView } from '../accounts/accounts.dto.js';
import {
  ACCOUNTS_AT_ONCE,
  AccountsService,
  announceChange,
  runsAccounts,
} from '../accounts/accounts.service.js';
import { SUSPENSION } from '../accounts/exclusions.js';
import { isSameEmail, normalizeEmail } from '../formats/email.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { lockRow } from '../infrastructure/database/lock.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { Problem } from '../infrastructure/http/problem.js';
import { changeEmail, refuseOperatorUnlessNew } from './email.js';
import { holdAfter } from './holds.js';
import { issueTickets } from './rates/tickets.js';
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

  async signUp(
    tx: Transaction,
    caller: Caller | undefined,
    body: NewWorker,
    apiKey?: string,
  ): Promise<KeyedWorkerView> {
    const account = await this.accounts.signUp(tx, caller, 'worker', body, apiKey);
    const worker = await tx.worker.create({
      data: {
        id: account.id,
        skills: normalizeSkills(body.skills ?? []),
        attributes: normalizeKeys(body.attributes ?? {}, '/attributes'),
        payoutEmail: body.payoutEmail,
      },
    });
    if (!body.email) return workerView(account, worker);
    refuseUnconfirmed(caller);
    await changeEmail(tx, account.id, body.email);
    return workerView(account, { ...worker, email: normalizeEmail(body.email) });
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
    const { skills, verifiedSkills, attributes, payoutEmail, email, mutedMail } = changes;
    const reserved = (['verifiedSkills', 'payoutHold'] as const).find(
      (field) => changes[field] !== undefined,
    );
    if (reserved && caller.role !== 'operator')
      throw new Problem('forbidden', `Only the operator sets ${reserved}.`);
    await lockRow(tx, 'workers', id);
    const before = await tx.worker.findUniqueOrThrow({ where: { id } });
    if (email !== undefined && !isSameEmail(email, before.email)) {
      refuseUnconfirmed(caller);
      await refuseOperatorUnlessNew(tx, caller, id);
      await this.setEmail(tx, caller, id, email);
    }
    const hasMoved = payoutEmail !== undefined && payoutEmail !== before.payoutEmail;
    const worker = await tx.worker.update({
      where: { id },
      data: {
        skills: skills && normalizeSkills(skills),
        verifiedSkills: verifiedSkills && normalizeSkills(verifiedSkills),
        attributes: attributes && normalizeKeys(attributes, '/attributes'),
        mutedMail,
        payoutEmail,
        ...holdAfter(before, changes, caller),
      },
    });
    if (skills || verifiedSkills) await issueTickets(tx, [id]);
    if (hasMoved) {
      await announceChange(tx, caller, id, 'payoutEmail');
      await this.accounts.tell(tx, before, 'payoutEmailChanged');
    }
    if (worker.payoutHold !== before.payoutHold) await announceChange(tx, caller, id, 'payoutHold');
    return workerView(account, worker);
  }

  /** For an address that is confirmed, or vouched for. The account must be locked. */
  async setEmail(tx: Transaction, by: Caller, id: string, email: string | null): Promise<void> {
    const before = await tx.worker.findUniqueOrThrow({ where: { id } });
    await changeEmail(tx, id, email);
    await announceChange(tx, by, id, 'email');
    await this.accounts.tell(tx, before, 'emailChanged');
  }
}

function refuseUnconfirmed(caller: Caller | undefined): void {
  if (!runsAccounts(caller))
    throw new Problem(
      'forbidden',
      'Only the platform and the operator set email. A worker confirms their own, on their profile page.',
    );
}
