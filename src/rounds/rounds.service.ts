import { Injectable } from '@nestjs/common';
import { post } from '../ledger/transfers.js';
import { clock, Database, type Transaction } from '../infrastructure/database/database.js';
import type { Prisma, Round } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { Settings } from '../infrastructure/settings.js';
import { secondsAfter } from '../infrastructure/time.js';
import { visibleAmong } from '../tasks/eligibility.js';
import { dealItems } from '../items/dealing.js';
import { findOwnTask, lockOwnTask, refuseArchived, refuseShortPeriods } from '../tasks/tasks.service.js';
import { announce, announceToAll } from './announce.js';
import { refundOf } from './budget.js';
import { openRound, refuseWithoutParts, scheduleOf } from './opening.js';
import { listRounds } from './round-list.js';
import { type LoadedRound, ROUND_RELATIONS, roundView } from './round-view.js';
import type { NewRound, RoundDraft, RoundFilter } from './rounds.dto.js';
import type { RoundPreview, RoundView } from './views.dto.js';
import { statusAt } from './status.js';
import { previewRound, settleTerms } from './terms.js';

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
    const { opensAt, closesAt, publicAudit = false, itemsPerLot, refill, metadata, ...asked } = body;
    const { defaultMechanism, feeBasisPoints } = this.settings;
    const terms = settleTerms(asked, defaultMechanism);
    refuseWithoutParts(terms, body);
    const { task, now } = await lockOwnTask(tx, caller.id, taskId);
    const schedule = scheduleOf(opensAt, closesAt, now);
    refuseArchived(task);
    refuseShortPeriods(task, this.settings);
    const { warnings } = await previewRound(tx, task, terms, feeBasisPoints);
    const plan = {
      taskId,
      brief: task,
      terms,
      schedule,
      feeBasisPoints,
      publicAudit,
      itemsPerLot,
      refill,
      metadata,
    };
    return { ...roundView(await openRound(tx, this.timers, plan, now), now, caller), warnings };
  }

  async preview(caller: Caller, taskId: string, body: RoundDraft): Promise<RoundPreview> {
    const { opensAt, closesAt, publicAudit, itemsPerLot, refill, metadata, ...asked } = body;
    const terms = settleTerms(asked, this.settings.defaultMechanism);
    refuseWithoutParts(terms, body);
    const task = await findOwnTask(this.db, caller.id, taskId);
    if (closesAt) scheduleOf(opensAt, closesAt, await clock(this.db));
    refuseArchived(task);
    refuseShortPeriods(task, this.settings);
    return previewRound(this.db, task, terms, this.settings.feeBasisPoints);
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
    if (round.itemsPerLot) await dealItems(tx, round, []);
    await announceToAll(tx, 'round.cancelled', [{ round }]);
    await post(tx, [refundOf(round)]);
    return roundView(round, now, caller);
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

function refuseEnded(round: Round, now: Date): void {
  const status = statusAt(round, now);
  if (status !== 'scheduled' && status !== 'open')
    throw new Problem('wrong_state', `The round is already ${status}.`);
}

function failsToClear({ status, failureCount, closedAt }: Round, now: Date): boolean {
  return status === 'closed' && (failureCount > 0 || secondsAfter(closedAt!, STUCK_SECONDS) < now);
}

function update(tx: Transaction, id: string, data: Prisma.RoundUpdateInput): Promise<Round & LoadedRound> {
  return tx.round.update({ where: { id }, data, include: ROUND_RELATIONS });
}
