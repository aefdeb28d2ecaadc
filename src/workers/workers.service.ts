import { Injectable } from '@nestjs/common';
import { type AccountFilter, accountView } from '../accounts/accounts.dto.js';
import { ACCOUNTS_AT_ONCE, AccountsService, announceChange } from '../accounts/accounts.service.js';
import { SUSPENSION } from '../accounts/exclusions.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { lockRow } from '../infrastructure/database/lock.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { holdAfter } from './holds.js';
import { answerTo, changeAttributes, NO_ANSWERS } from './questions/answers.js';
import { readQuestions } from './questions/questions.js';
import { issueTickets } from './rates/tickets.js';
import { normalizeSkills } from './traits.js';
import {
  type KeyedWorkerView,
  type NewWorker,
  type WorkerChanges,
  workerView,
  type WorkerView,
} from './workers.dto.js';

const WITH_MAIL = { account: { select: { mutedMail: true } } } as const;

@Injectable()
export class WorkersService {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
  ) {}

  async signUp(tx: Transaction, caller: Caller | undefined, body: NewWorker): Promise<KeyedWorkerView> {
    const traits = {
      skills: normalizeSkills(body.skills ?? []),
      attributes: body.attributes
        ? changeAttributes(await readQuestions(tx), NO_ANSWERS, body.attributes, 'worker')
        : {},
      payoutEmail: body.payoutEmail,
    };
    const account = await this.accounts.signUp(tx, caller, 'worker', body, { traits });
    return workerView(
      account,
      await tx.worker.findUniqueOrThrow({ where: { id: account.id }, include: WITH_MAIL }),
    );
  }

  async get(caller: Caller, id: string, tx: Transaction = this.db): Promise<WorkerView> {
    const account = await this.accounts.get(caller, id, 'worker', tx);
    return workerView(account, await tx.worker.findUniqueOrThrow({ where: { id }, include: WITH_MAIL }));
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
    const toTell = await this.accounts.get(caller, id, 'worker', tx);
    const account = await this.accounts.update(tx, caller, id, 'worker', changes);
    const { skills, verifiedSkills, attributes, payoutEmail } = changes;
    const reserved = (['verifiedSkills', 'payoutHold'] as const).find(
      (field) => changes[field] !== undefined,
    );
    if (reserved && caller.role !== 'operator')
      throw new Problem('forbidden', `Only the operator sets ${reserved}.`);
    await lockRow(tx, 'workers', id);
    const before = await tx.worker.findUniqueOrThrow({ where: { id } });
    const hasMoved = payoutEmail !== undefined && payoutEmail !== before.payoutEmail;
    const worker = await tx.worker.update({
      where: { id },
      data: {
        skills: skills && normalizeSkills(skills),
        verifiedSkills: verifiedSkills && normalizeSkills(verifiedSkills),
        attributes: attributes && changeAttributes(await readQuestions(tx), before, attributes, caller.role),
        payoutEmail,
        ...holdAfter(before, changes, caller),
      },
      include: WITH_MAIL,
    });
    if (skills || verifiedSkills) await issueTickets(tx, [id]);
    if (hasMoved) {
      await announceChange(tx, caller, id, 'payoutEmail');
      await this.accounts.tell(tx, toTell, 'payoutEmailChanged');
    }
    if (worker.payoutHold !== before.payoutHold) await announceChange(tx, caller, id, 'payoutHold');
    return workerView(account, worker);
  }

  /** A worker withdraws their answer for good. If the operator or the platform removes it, they can answer again. */
  async removeAnswer(tx: Transaction, caller: Caller, id: string, key: string): Promise<WorkerView> {
    await this.accounts.get(caller, id, 'worker', tx);
    await lockRow(tx, 'workers', id);
    const { attributes, withdrawnAnswers } = await this.get(caller, id, tx);
    const question = (await readQuestions(tx)).find((each) => each.key === key);
    if (!question || !answerTo(question, attributes)) throw notFound('answer');
    await tx.worker.updateMany({
      where: { id },
      data: {
        attributes: Object.fromEntries(Object.entries(attributes).filter(([name]) => name !== key)),
        withdrawnAnswers: caller.role === 'worker' ? [...withdrawnAnswers, key] : undefined,
      },
    });
    return this.get(caller, id, tx);
  }
}
