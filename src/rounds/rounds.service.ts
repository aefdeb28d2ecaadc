import { Injectable } from '@nestjs/common';
import { dateOf } from '../formats/prose.js';
import { clock, Database, type Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { type Caller, ownedBy, type Change } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { invalidField, notFound, Problem } from '../infrastructure/http/problem.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { Settings } from '../infrastructure/settings.js';
import { secondsAfter } from '../infrastructure/time.js';
import { setTestApart } from '../items/known/known-items.js';
import { latestBrief } from '../tasks/briefs/versions.js';
import { visibleAmong } from '../tasks/eligibility.js';
import { countMatching } from '../tasks/matching.js';
import type { Requirements } from '../tasks/requirements.js';
import { statusAt } from '../tasks/round-status.js';
import { findOwnTask, lockOwnTask } from '../tasks/tasks.service.js';
import { workUrlWarnings } from '../tasks/briefs/work-url.js';
import { announce, announceToAll } from './announce.js';
import { cancelOffers, cancelRound, hasOffersToEnd } from './cancelling.js';
import { findChain, startChain } from './chains/chains.js';
import { mendBrief } from './chains/mending.js';
import { closeFirstCome, type Raise, raiseLimits } from './first-come/changes.js';
import { scheduleOf, startRound } from './opening.js';
import { listRounds } from './round-list.js';
import { readRoundView, ROUND_RELATIONS, roundView } from './round-view.js';
import type { NewRound, RoundChanges, RoundDraft, RoundFilter } from './rounds.dto.js';
import { type Settled, settleRound } from './settling.js';
import type { RoundPreview, RoundView } from './views.dto.js';

/** A clearing that kills its process leaves no failure on record. */
const STUCK_SECONDS = 3600;

export type Foresight = Settled & { preview: RoundPreview };

@Injectable()
export class RoundsService {
  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
    private readonly settings: Settings,
  ) {}

  async create({ tx, caller, id: taskId }: Change, body: NewRound): Promise<RoundView> {
    const { opensAt, closesAt, publicAudit = false, price } = body;
    const { feeBasisPoints } = this.settings;
    const { task, now } = await lockOwnTask(tx, caller.id, taskId);
    const { terms, itemTerms, way, refill, preview } = await settleRound(tx, task, body, this.settings);
    const schedule = scheduleOf(way, opensAt, closesAt, now);
    await setTestApart(tx, task);
    const brief = await startChain(tx, task, terms.budget, { refill, metadata: body.metadata });
    const id = brief.chainId;
    const plan = { id, requesterId: caller.id, brief, terms, price, schedule, feeBasisPoints, publicAudit };
    await startRound(tx, this.timers, { ...plan, ...way, ...itemTerms }, now);
    return { ...(await readRoundView(tx, id, now, caller)), warnings: preview.warnings };
  }

  async preview(caller: Caller, taskId: string, body: RoundDraft): Promise<RoundPreview> {
    return (await this.foresee({ tx: this.db, caller, id: taskId }, body)).preview;
  }

  /** All that creating this round would come to. It stores nothing. */
  async foresee({ tx, caller, id: taskId }: Change, body: RoundDraft): Promise<Foresight> {
    const task = await findOwnTask(tx, caller.id, taskId);
    const settled = await settleRound(tx, task, body, this.settings);
    if (body.closesAt) scheduleOf(settled.way, body.opensAt, body.closesAt, await clock(tx));
    const matchingWorkers = await countMatching(tx, task.requirements as Requirements, settled.terms);
    return { ...settled, preview: { ...settled.preview, matchingWorkers } };
  }

  async get(caller: Caller, id: string): Promise<RoundView> {
    const [round] = await visibleAmong(
      this.db,
      caller,
      await this.db.round.findMany({ where: { id }, include: ROUND_RELATIONS }),
    );
    if (!round) throw notFound('round');
    const couldBeHired = caller.role === 'worker' && (round.status === 'cleared' || round.firstCome);
    const isInvolved =
      caller.role === 'operator' ||
      caller.id === round.requesterId ||
      (couldBeHired && (await this.db.hire.count({ where: { roundId: id, workerId: caller.id } })) > 0);
    const latest = isInvolved ? await latestBrief(this.db, round.chainId) : undefined;
    return roundView(round, await clock(this.db), caller, latest);
  }

  list(caller: Caller, filter: RoundFilter): Promise<Page<RoundView>> {
    return listRounds(this.db, caller, filter);
  }

  /** The currency of the newest round, as a guess at what the site's jobs pay in. */
  async latestCurrency(): Promise<string | undefined> {
    return (await this.db.round.findFirst({ orderBy: { id: 'desc' }, select: { currency: true } }))?.currency;
  }

  async update(change: Change, { hiringCap, budget, ...changes }: RoundChanges): Promise<RoundView> {
    if (hiringCap === undefined && budget === undefined) return this.mend(change, changes);
    // Mending can approve work, and a transaction posts to the ledger once.
    const stray = Object.entries(changes).find(([, value]) => value !== undefined);
    if (stray) throw invalidField(`/${stray[0]}`, 'must be sent apart from hiringCap and budget');
    const { tx, caller, id } = change;
    const { round, now } = await lockOwnRound(tx, caller, id);
    if (!round.firstCome)
      throw invalidField(
        hiringCap === undefined ? '/budget' : '/hiringCap',
        'can be raised only in a first-come round. The terms of an auction never change',
      );
    refuseEnded(round, now);
    await raiseLimits(tx, round, { hiringCap, budget });
    return readRoundView(tx, id, now, caller);
  }

  private async mend(
    { tx, caller, id }: Change,
    changes: Omit<RoundChanges, keyof Raise>,
  ): Promise<RoundView> {
    await mendBrief(tx, caller, await findChain(tx, caller, id), changes);
    const view = await readRoundView(tx, id, await clock(tx), caller);
    return { ...view, warnings: workUrlWarnings(changes.workUrl) };
  }

  async extend({ tx, caller, id }: Change, until: string): Promise<RoundView> {
    const { round, now } = await lockOwnRound(tx, caller, id);
    refuseEnded(round, now);
    const closesAt = new Date(until);
    if (closesAt <= round.closesAt)
      throw invalidField(
        '/closesAt',
        `must be after ${round.closesAt.toISOString()}`,
        `This must be after ${dateOf(round.closesAt)}.`,
      );
    const data = { closesAt, ...(round.status === 'open' && { dueAt: closesAt }) };
    await tx.round.updateMany({ where: { id }, data });
    await announceToAll(tx, 'round.extended', [{ round, data: { closesAt: closesAt.toISOString() } }]);
    return readRoundView(tx, id, now, caller);
  }

  async close({ tx, caller, id }: Change): Promise<RoundView> {
    const { round, now } = await lockOwnRound(tx, caller, id);
    if (caller.role === 'operator' && !round.firstCome)
      throw new Problem(
        'forbidden',
        'The operator closes only a first-come round, and can cancel any other.',
      );
    refuseEnded(round, now);
    if (round.firstCome) await closeFirstCome(tx, round, now);
    else {
      await tx.round.updateMany({ where: { id }, data: { status: 'closed', closedAt: now, dueAt: now } });
      await announce(tx, round, 'round.closed');
      this.timers.setAfterCommit(tx, 'rounds', { id, dueAt: now }, now);
    }
    return readRoundView(tx, id, now, caller);
  }

  async cancel({ tx, caller, id }: Change): Promise<RoundView> {
    const { round, now } = await lockOwnRound(tx, caller, id);
    if (round.offerSeconds) await cancelOffers(tx, round.chainId);
    else {
      if (caller.role !== 'operator' || !failsToClear(round, now)) refuseEnded(round, now);
      if (hasFirstComers(round))
        throw new Problem(
          'wrong_state',
          'Somebody has taken a place, so the round cannot be cancelled. Close it.',
        );
      await cancelRound(tx, round, now);
    }
    return readRoundView(tx, id, now, caller);
  }

  /** How the operator could end this round now, if at all. */
  async endingOf(id: string): Promise<'cancel' | 'close' | undefined> {
    const round = await this.db.round.findUniqueOrThrow({ where: { id } });
    if (round.offerSeconds) return (await hasOffersToEnd(this.db, round.chainId)) ? 'cancel' : undefined;
    const now = await clock(this.db);
    if (hasEnded(round, now)) return failsToClear(round, now) ? 'cancel' : undefined;
    return hasFirstComers(round) ? 'close' : 'cancel';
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

function hasEnded(round: Round, now: Date): boolean {
  return !['scheduled', 'open'].includes(statusAt(round, now));
}

function refuseEnded(round: Round, now: Date): void {
  if (hasEnded(round, now)) throw new Problem('wrong_state', `The round is already ${statusAt(round, now)}.`);
}

function hasFirstComers({ firstCome, placeCount }: Round): boolean {
  return firstCome && placeCount > 0;
}

function failsToClear({ status, failureCount, closedAt }: Round, now: Date): boolean {
  return status === 'closed' && (failureCount > 0 || secondsAfter(closedAt!, STUCK_SECONDS) < now);
}
