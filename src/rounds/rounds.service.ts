import { Injectable } from '@nestjs/common';
import { chainOf } from '../hires/vacancies.js';
import { clock, Database, type Transaction } from '../infrastructure/database/database.js';
import type { Prisma, Round } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { Settings } from '../infrastructure/settings.js';
import { secondsAfter } from '../infrastructure/time.js';
import { dealItems } from '../items/dealing/dealing.js';
import { setTestApart } from '../items/known/known-items.js';
import { post } from '../ledger/transfers.js';
import { visibleAmong } from '../tasks/eligibility.js';
import { statusAt } from '../tasks/round-status.js';
import { findOwnTask, lockOwnTask } from '../tasks/tasks.service.js';
import { announce, announceToAll } from './announce.js';
import { refundOf } from './budget.js';
import { openRound, scheduleOf } from './opening.js';
import { listRounds } from './round-list.js';
import { type LoadedRound, ROUND_RELATIONS, roundView } from './round-view.js';
import type { NewRound, RoundDraft, RoundFilter } from './rounds.dto.js';
import { settleRound } from './settling.js';
import type { RoundPreview, RoundView } from './views.dto.js';

/** A clearing that kills its process leaves no failure on record. */
const STUCK_SECONDS = 3600;

@Injectable()
export class RoundsService {
  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
    private readonly settings: Settings,
  ) {}

  async create(tx: Transaction, caller: Caller, taskId: string, body: NewRound): Promise<RoundView> {
    const { opensAt, closesAt, publicAudit = false, price, refill, metadata } = body;
    const { feeBasisPoints } = this.settings;
    const { task, now } = await lockOwnTask(tx, caller.id, taskId);
    const { terms, itemTerms, preview } = await settleRound(tx, task, body, this.settings);
    const schedule = scheduleOf(opensAt, closesAt, now);
    await setTestApart(tx, task);
    const plan = {
      ...itemTerms,
      price,
      taskId,
      brief: task,
      terms,
      schedule,
      feeBasisPoints,
      publicAudit,
      refill,
      metadata,
    };
    return {
      ...roundView(await openRound(tx, this.timers, plan, now), now, caller),
      warnings: preview.warnings,
    };
  }

  async preview(caller: Caller, taskId: string, body: RoundDraft): Promise<RoundPreview> {
    const task = await findOwnTask(this.db, caller.id, taskId);
    const { preview } = await settleRound(this.db, task, body, this.settings);
    if (body.closesAt) scheduleOf(body.opensAt, body.closesAt, await clock(this.db));
    return preview;
  }

  async get(caller: Caller, id: string): Promise<RoundView> {
    const [round] = await visibleAmong(
      this.db,
      caller,
      await this.db.round.findMany({ where: { id }, include: ROUND_RELATIONS }),
    );
    if (!round) throw notFound('round');
    const couldBeHired = caller.role === 'worker' && round.status === 'cleared';
    const isHired =
      couldBeHired && (await this.db.hire.count({ where: { roundId: id, workerId: caller.id } })) > 0;
    return roundView(round, await clock(this.db), caller, isHired);
  }

  list(caller: Caller, filter: RoundFilter): Promise<Page<RoundView>> {
    return listRounds(this.db, caller, filter);
  }

  async extend(tx: Transaction, caller: Caller, id: string, until: string): Promise<RoundView> {
    const { round: before, now } = await lockOwnRound(tx, caller, id);
    refuseEnded(before, now);
    const closesAt = new Date(until);
    if (closesAt <= before.closesAt)
      throw invalidField('/closesAt', `must be after ${before.closesAt.toISOString()}`);
    const round = await update(tx, id, { closesAt, ...(before.status === 'open' && { dueAt: closesAt }) });
    await announceToAll(tx, 'round.extended', [{ round, data: { closesAt: closesAt.toISOString() } }]);
    return roundView(round, now, caller);
  }

  async close(tx: Transaction, caller: Caller, id: string): Promise<RoundView> {
    const { round: before, now } = await lockOwnRound(tx, caller, id);
    refuseEnded(before, now);
    const round = await update(tx, id, { status: 'closed', closedAt: now, dueAt: now });
    await announce(tx, round, 'round.closed');
    this.timers.setAfterCommit(tx, 'rounds', { id, dueAt: now }, now);
    return roundView(round, now, caller);
  }

  async cancel(tx: Transaction, caller: Caller, id: string): Promise<RoundView> {
    const { round: before, now } = await lockOwnRound(tx, caller, id);
    if (caller.role !== 'operator' || !failsToClear(before, now)) refuseEnded(before, now);
    const round = await update(tx, id, {
      status: 'cancelled',
      closedAt: before.closedAt ?? now,
      dueAt: null,
    });
    // Whoever cancels a follow-up does not want another to open by itself.
    if (round.refillOf)
      await tx.round.updateMany({ where: { id: round.refillOf }, data: { refillsLeft: 0 } });
    if (round.itemsPerLot) await dealItems(tx, round, []);
    await announceToAll(tx, 'round.cancelled', [{ round }]);
    await post(tx, [refundOf(round)]);
    return roundView(round, now, caller);
  }

  async canOperatorCancel(id: string): Promise<boolean> {
    const round = await this.db.round.findUniqueOrThrow({ where: { id } });
    const now = await clock(this.db);
    return !hasEnded(round, now) || failsToClear(round, now);
  }

  /** Ends a failed round's back-off. On any other round the job finds nothing to do. */
  async retry(tx: Transaction, id: string): Promise<void> {
    const now = await lockRow(tx, 'rounds', id);
    if (!now) throw notFound('round');
    await tx.round.updateMany({ where: { id, status: 'closed' }, data: { dueAt: now } });
    this.timers.setAfterCommit(tx, 'rounds', { id, dueAt: now }, now);
  }
}

export async function lockOwnRound(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<{ round: Round; now: Date }> {
  const now = await lockRow(tx, 'rounds', id);
  const round = await tx.round.findUnique({ where: { ...ownedBy(caller), id } });
  if (!round || !now) throw notFound('round');
  return { round, now };
}

/** The first round of the chain that has this one. */
export async function findChain(tx: Transaction, caller: Caller, id: string): Promise<string> {
  const round = await tx.round.findUnique({
    where: { ...ownedBy(caller), id },
    select: { id: true, refillOf: true },
  });
  if (!round) throw notFound('round');
  return chainOf(round);
}

function hasEnded(round: Round, now: Date): boolean {
  return !['scheduled', 'open'].includes(statusAt(round, now));
}

function refuseEnded(round: Round, now: Date): void {
  if (hasEnded(round, now)) throw new Problem('wrong_state', `The round is already ${statusAt(round, now)}.`);
}

function failsToClear({ status, failureCount, closedAt }: Round, now: Date): boolean {
  return status === 'closed' && (failureCount > 0 || secondsAfter(closedAt!, STUCK_SECONDS) < now);
}

function update(tx: Transaction, id: string, data: Prisma.RoundUpdateInput): Promise<Round & LoadedRound> {
  return tx.round.update({ where: { id }, data, include: ROUND_RELATIONS });
}
