import { Injectable } from '@nestjs/common';
import { describeTerms, normalizeName } from '../auction/index.js';
import { clock, Database, type Transaction } from '../platform/database/database.js';
import type { Prisma, Round, Task } from '../platform/database/generated/client.js';
import { lockRow } from '../platform/database/lock.js';
import { type Caller, ownedBy } from '../platform/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../platform/http/page.js';
import { invalidField, notFound, Problem } from '../platform/http/problem.js';
import { Timers } from '../platform/queue/timers.js';
import { Settings } from '../platform/settings.js';
import { briefOf } from '../tasks/tasks.dto.js';
import { findOwnTask, lockOwnTask, refuseArchived } from '../tasks/tasks.service.js';
import { normalizeSkills } from '../workers/traits.js';
import { announce, announceEnd } from './announce.js';
import { holdBudget, returnBudget } from './budget.js';
import { type LoadedRound, ROUND_RELATIONS, ROUNDS_AT_ONCE, roundView } from './round-view.js';
import type { NewRound, RoundDraft, RoundFilter, RoundPreview, RoundView } from './rounds.dto.js';
import { type Schedule, statusAt, whereStatusAt } from './status.js';
import { previewRound, settleTerms } from './terms.js';

@Injectable()
export class RoundsService {
  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
    private readonly settings: Settings,
  ) {}

  async create(tx: Transaction, caller: Caller, taskId: string, body: NewRound): Promise<RoundView> {
    const { opensAt, closesAt, publicAudit = false, ...asked } = body;
    const settled = settleTerms(asked, this.settings.defaultMechanism);
    const { conflicts, ...terms } = settled;
    const { task, now } = await lockOwnTask(tx, caller.id, taskId);
    const schedule = scheduleOf(opensAt, closesAt, now);
    refuseArchived(task);
    await refuseOverlap(tx, task);

    const brief = briefOf(task);
    const { feeBasisPoints } = this.settings;
    const { hold, warnings } = await previewRound(tx, task, settled, feeBasisPoints);
    const round = await tx.round.create({
      data: {
        ...brief,
        ...schedule,
        taskId,
        requirements: { ...brief.requirements },
        terms,
        conflicts,
        conflictCount: conflicts?.length ?? 0,
        skills: normalizeSkills([
          ...Object.keys(terms.skillSlots ?? {}),
          ...(brief.requirements.verifiedSkills ?? []),
        ]),
        maxBids: describeTerms(settled).maxBids,
        feeBasisPoints,
        hold,
        publicAudit,
      },
      include: ROUND_RELATIONS,
    });
    await holdBudget(tx, round);
    if (round.status === 'open') await announce(tx, round, 'round.opened');
    this.timers.setAfterCommit(tx, 'rounds', { id: round.id, dueAt: schedule.dueAt }, now);
    return { ...roundView(round, now, caller), warnings };
  }

  async preview(caller: Caller, taskId: string, body: RoundDraft): Promise<RoundPreview> {
    const { opensAt, closesAt, publicAudit, ...asked } = body;
    const terms = settleTerms(asked, this.settings.defaultMechanism);
    const task = await findOwnTask(this.db, caller.id, taskId);
    if (closesAt) scheduleOf(opensAt, closesAt, await clock(this.db));
    refuseArchived(task);
    return previewRound(this.db, task, terms, this.settings.feeBasisPoints);
  }

  async get(caller: Caller, id: string): Promise<RoundView> {
    const round = await this.db.round.findUnique({ where: { id }, include: ROUND_RELATIONS });
    if (!round) throw notFound('round');
    return roundView(round, await clock(this.db), caller);
  }

  async list(caller: Caller, filter: RoundFilter): Promise<Page<RoundView>> {
    const { status, skill, taskId, requesterId } = filter;
    const now = await clock(this.db);
    const where: Prisma.RoundWhereInput = {
      taskId,
      requesterId,
      ...(status && whereStatusAt(status, now)),
      ...(skill && { skills: { has: normalizeName(skill) } }),
    };
    return inSlices(filter, ROUNDS_AT_ONCE, async (slice) => {
      const rounds = await this.db.round.findMany({
        ...newestFirst(slice, where),
        include: ROUND_RELATIONS,
        omit: { conflicts: true },
      });
      return pageOf(slice, rounds, (round) => roundView(round, now, caller));
    });
  }

  async close(tx: Transaction, caller: Caller, id: string): Promise<RoundView> {
    const { round, now } = await endBidding(tx, caller, id, 'closed');
    await announce(tx, round, 'round.closed');
    this.timers.setAfterCommit(tx, 'rounds', { id, dueAt: now }, now);
    return roundView(round, now, caller);
  }

  async cancel(tx: Transaction, caller: Caller, id: string): Promise<RoundView> {
    const { round, now } = await endBidding(tx, caller, id, 'cancelled');
    await announceEnd(tx, round, 'round.cancelled');
    await returnBudget(tx, round);
    return roundView(round, now, caller);
  }
}

function scheduleOf(opens: string | undefined, closes: string, now: Date): Schedule & { dueAt: Date } {
  const closesAt = new Date(closes);
  const opensAt = opens ? new Date(opens) : now;
  if (closesAt <= now)
    throw invalidField('/closesAt', `must be in the future; it is now ${now.toISOString()}`);
  if (opensAt >= closesAt) throw invalidField('/opensAt', 'must be before closesAt');
  return opensAt > now
    ? { status: 'scheduled', opensAt, closesAt, dueAt: opensAt }
    : { status: 'open', opensAt, closesAt, dueAt: closesAt };
}

/** With two rounds running, one worker could win both and so be hired twice. */
async function refuseOverlap(tx: Transaction, task: Task): Promise<void> {
  const other = await tx.round.findFirst({
    where: {
      taskId: task.id,
      status: { in: ['scheduled', 'open', 'closed'] },
      requirements: briefOf(task).requirements.notHiredBefore
        ? undefined
        : { path: ['notHiredBefore'], equals: true },
    },
    select: { id: true },
  });
  if (other) {
    throw new Problem(
      'wrong_state',
      `With notHiredBefore, a task has one uncleared round at a time. It has ${other.id}.`,
    );
  }
}

async function endBidding(
  tx: Transaction,
  caller: Caller,
  id: string,
  status: 'closed' | 'cancelled',
): Promise<{ round: Round & LoadedRound; now: Date }> {
  const now = await lockRow(tx, 'rounds', id);
  const found = await tx.round.findUnique({ where: { ...ownedBy(caller), id } });
  if (!found || !now) throw notFound('round');
  const current = statusAt(found, now);
  if (current !== 'scheduled' && current !== 'open')
    throw new Problem('wrong_state', `The round is already ${current}.`);
  const data = { status, closedAt: now, dueAt: status === 'closed' ? now : null };
  return { round: await tx.round.update({ where: { id }, data, include: ROUND_RELATIONS }), now };
}
