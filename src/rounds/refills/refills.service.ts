import { Injectable } from '@nestjs/common';
import { checkTerms, type Terms } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../../infrastructure/http/caller.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { lockOwnTask, refuseArchived } from '../../tasks/tasks.service.js';
import { announce } from '../announce.js';
import { openRound, partsOf, scheduleOf } from '../opening.js';
import { type LoadedRound, roundView, termsOf } from '../round-view.js';
import type { Refill } from '../rounds.dto.js';
import type { RoundView } from '../views.dto.js';
import { lockOwnRound } from '../rounds.service.js';
import { bringBiddersAlong, type Link, readChain, readUse } from './chain.js';
import { contract } from './contraction.js';

interface Vacancy {
  chain: Link[];
  terms: Terms;
}

/** Opens follow-ups. The lock on a chain's first round lets one open at a time. */
@Injectable()
export class RefillsService {
  constructor(private readonly timers: Timers) {}

  async refillByHand(tx: Transaction, requester: Caller, id: string, closesAt: string): Promise<RoundView> {
    const named = await tx.round.findUnique({
      where: { ...ownedBy(requester), id },
      select: { refillOf: true },
    });
    if (!named) throw notFound('round');
    const { round: first, now } = await lockOwnRound(tx, requester, named.refillOf ?? id);
    const vacancy = await findVacancy(tx, first);
    if (typeof vacancy === 'string') throw new Problem('wrong_state', vacancy);
    return roundView(await this.open(tx, first, vacancy, closesAt, now), now, requester);
  }

  /** For the job of a first round, which is locked and was marked as due. */
  async refillIfVacant(tx: Transaction, first: Round, now: Date): Promise<void> {
    const where = { id: first.id };
    await tx.round.updateMany({ where, data: { dueAt: null } });
    const vacancy = first.refillsLeft > 0 && (await findVacancy(tx, first));
    // A requester who cancelled the last follow-up does not want another.
    if (typeof vacancy !== 'object' || vacancy.chain.at(-1)!.status === 'cancelled') return;

    await tx.$executeRaw`SAVEPOINT refill`;
    try {
      await this.open(
        tx,
        first,
        vacancy,
        secondsAfter(now, (first.refill as unknown as Refill).biddingSeconds),
        now,
      );
      await tx.round.updateMany({ where, data: { refillsLeft: { decrement: 1 } } });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      await tx.$executeRaw`ROLLBACK TO refill`;
      if (error.code === first.refillFailure) return;
      await tx.round.updateMany({ where, data: { refillFailure: error.code } });
      await announce(tx, first, 'round.refill_failed', { code: error.code, detail: error.message });
    }
  }

  private async open(
    tx: Transaction,
    first: Round,
    { chain, terms }: Vacancy,
    closesAt: string | Date,
    now: Date,
  ): Promise<Round & LoadedRound> {
    const { id, taskId, requesterId, feeBasisPoints, publicAudit, itemsPerLot } = first;
    const schedule = scheduleOf(undefined, closesAt, now);
    if (checkTerms(terms).length > 0)
      throw new Problem('wrong_state', 'What is left of the first budget is too little to fill a place.');
    if (await tx.exclusion.findFirst({ where: { accountId: requesterId, taskId: null, endedAt: null } })) {
      throw new Problem('account_suspended', 'This account is suspended, and can open no round.');
    }
    refuseArchived((await lockOwnTask(tx, requesterId, taskId)).task);
    const plan = {
      taskId,
      brief: first,
      terms,
      schedule,
      feeBasisPoints,
      publicAudit,
      itemsPerLot,
      refillOf: id,
      metadata: first.metadata as Record<string, string>,
    };
    const round = await openRound(tx, this.timers, plan, now);
    await bringBiddersAlong(tx, round, chain);
    await tx.round.updateMany({ where: { id }, data: { refillFailure: null } });
    return round;
  }
}

/** The terms of the next follow-up, or why there is none to open. */
async function findVacancy(tx: Transaction, first: Round): Promise<Vacancy | string> {
  const terms = termsOf(first);
  if (first.status !== 'cleared') return 'Only a round that has cleared can be refilled.';
  if (!partsOf(terms)) return 'Only a round with lots, a hiringCap or skillSlots has places to refill.';
  const chain = await readChain(tx, first.id);
  const latest = chain.at(-1)!;
  if (latest.status !== 'cleared' && latest.status !== 'cancelled')
    return `The follow-up ${latest.id} has not cleared yet.`;
  if (await tx.hire.findFirst({ where: { roundId: latest.id, status: 'hired' }, select: { id: true } })) {
    return 'Some hires of the latest round are still at work. Wait for them, or release them.';
  }
  const rest = contract(terms, await readUse(tx, chain, terms));
  return rest ? { chain, terms: rest } : 'No place is vacant.';
}
