import { Injectable } from '@nestjs/common';
import { checkTerms, MAX_MONEY, type Terms } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { countFreeItems } from '../../items/holding.js';
import { ConsensusService } from '../../items/labels/consensus.service.js';
import { lockOwnTask, refuseArchived } from '../../tasks/tasks.service.js';
import { announce } from '../announce.js';
import { openRound, scheduleOf } from '../opening.js';
import { itemTermsOf, type LoadedRound, roundView, termsOf } from '../round-view.js';
import { NewRefill, Refill } from '../rounds.dto.js';
import { findChain, lockOwnRound } from '../rounds.service.js';
import { RoundView } from '../views.dto.js';
import { bringBiddersAlong } from './carrying.js';
import { readChainState, type Vacancy } from './chain-state.js';
import { contract, type Use } from './contraction.js';
import { nextReadingOf, sellAnswers } from './further-answers.js';
import { moneyWithCode } from '../../formats/money.js';

/** Opens follow-ups. The lock on a chain's first round lets one open at a time. */
@Injectable()
export class RefillsService {
  constructor(
    private readonly timers: Timers,
    private readonly consensus: ConsensusService,
  ) {}

  async refillByHand(
    tx: Transaction,
    requester: Caller,
    id: string,
    { closesAt, early = false, addBudget = 0 }: NewRefill,
  ): Promise<RoundView> {
    const { round, now } = await lockOwnRound(tx, requester, await findChain(tx, requester, id));
    const state = await readChainState(tx, this.consensus, round, early);
    if (state.name !== 'vacant') throw new Problem('wrong_state', state.obstacle);
    if (termsOf(round).budget + Number(round.addedBudget) + addBudget > MAX_MONEY)
      throw invalidField(
        '/addBudget',
        `would take the chain’s budget above ${moneyWithCode(MAX_MONEY, round.currency)}`,
      );
    const first = await tx.round.update({
      where: { id: round.id },
      data: { addedBudget: { increment: addBudget } },
    });
    return roundView(await this.open(tx, first, state, closesAt, now), now, requester);
  }

  /** For the job of a first round, which is locked and was marked as due. */
  async refillIfVacant(tx: Transaction, first: Round, now: Date): Promise<void> {
    const where = { id: first.id };
    const readableAt = nextReadingOf(first);
    if (readableAt && readableAt > now && first.refillsLeft > 0) {
      await tx.round.updateMany({ where, data: { dueAt: readableAt } });
      return;
    }
    await tx.round.updateMany({
      where,
      data: { dueAt: null, vacantSince: null, failureCount: 0, lastError: null },
    });
    if (first.refillsLeft === 0) return;
    const { biddingSeconds, waitSeconds } = first.refill as unknown as Refill;
    const state = await readChainState(tx, this.consensus, first, waitSeconds !== undefined);
    if (first.overlap && (state.name === 'vacant' || state.name === 'full'))
      await tx.round.updateMany({ where, data: { itemsReadAt: now } });
    if (state.name !== 'vacant') return;
    const vacantSince = first.vacantSince ?? now;
    const dueAt = secondsAfter(vacantSince, waitSeconds ?? 0);
    if (state.areOthersAtWork && dueAt > now) {
      await tx.round.updateMany({ where, data: { dueAt, vacantSince } });
      return;
    }

    await tx.$executeRaw`SAVEPOINT refill`;
    try {
      await this.open(tx, first, state, secondsAfter(now, biddingSeconds), now);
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
    vacancy: Vacancy,
    closesAt: string | Date,
    now: Date,
  ): Promise<Round & LoadedRound> {
    const { id, taskId, requesterId, feeBasisPoints, publicAudit, price } = first;
    const schedule = scheduleOf(undefined, closesAt, now);
    if (await tx.exclusion.findFirst({ where: { accountId: requesterId, taskId: null, endedAt: null } })) {
      throw new Problem('account_suspended', 'This account is suspended, and can open no round.');
    }
    refuseArchived((await lockOwnTask(tx, requesterId, taskId)).task);
    const sale =
      'items' in vacancy
        ? sellAnswers(first, vacancy.use, vacancy.items)
        : await sellPlaces(tx, first, vacancy.use, vacancy.count);
    if (!sale || checkTerms(sale.terms).length > 0)
      throw new Problem(
        'wrong_state',
        'What is left of the first budget is too little to fill a place. Refill by hand, with addBudget.',
      );

    const metadata = first.metadata as Record<string, string>;
    const plan = {
      taskId,
      brief: first,
      ...sale,
      ...itemTermsOf(first),
      price,
      schedule,
      feeBasisPoints,
      publicAudit,
      refillOf: id,
      metadata,
    };
    const round = await openRound(tx, this.timers, plan, now);
    await bringBiddersAlong(tx, round, vacancy.chain, now);
    await tx.round.updateMany({ where: { id }, data: { refillFailure: null, vacantSince: null } });
    return round;
  }
}

/** Undefined if the chain's money covers none. */
async function sellPlaces(
  tx: Transaction,
  first: Round,
  use: Use,
  vacant: number,
): Promise<{ terms: Terms } | undefined> {
  const { taskId, itemsPerLot } = first;
  const count = itemsPerLot
    ? Math.ceil((await countFreeItems(tx, taskId, vacant * itemsPerLot)) / itemsPerLot)
    : vacant;
  if (count === 0) throw new Problem('wrong_state', 'The task has no free items for a follow-up.');
  const terms = contract(first, use, count);
  return terms && { terms };
}
