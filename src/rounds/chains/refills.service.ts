import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { checkTerms, MAX_MONEY, type Terms } from '../../auction/index.js';
import { moneyWithCode } from '../../formats/money.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';
import type { Change } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { countFreeItems } from '../../items/holding.js';
import { ConsensusService } from '../../items/labels/consensus.service.js';
import { latestBrief } from '../../tasks/briefs/versions.js';
import { lockOwnTask, refuseArchived } from '../../tasks/tasks.service.js';
import { announce } from '../announce.js';
import { pauseAfter } from '../offers/rules.js';
import { scheduleOf, startRound } from '../opening.js';
import { itemTermsOf, readRoundView } from '../round-view.js';
import type { NewRefill } from '../rounds.dto.js';
import type { RefillView, RoundView } from '../views.dto.js';
import { readChainState, type Vacancy } from './chain-state.js';
import { findChain, type LoadedChain, lockChain } from './chains.js';
import { contract, type OwnTerms, type Use } from './contraction.js';
import { nextReadingOf, sellAnswers } from './further-answers.js';
import { isRepriced, refuseOwnTerms, warningsOfOwnTerms } from './own-terms.js';

/** Opens follow-ups. The chain's lock lets one open at a time. */
@Injectable()
export class RefillsService {
  constructor(
    private readonly timers: Timers,
    private readonly consensus: ConsensusService,
  ) {}

  async refillByHand(
    { tx, caller: requester, id }: Change,
    { closesAt, early = false, addBudget = 0, ...own }: NewRefill,
  ): Promise<RoundView> {
    const { chain, now } = await lockChain(tx, await findChain(tx, requester, id));
    const state = await readChainState(tx, this.consensus, chain, early);
    if (state.name !== 'vacant') throw new Problem('wrong_state', state.obstacle);
    const budget = chain.budget + BigInt(addBudget);
    if (budget > MAX_MONEY)
      throw invalidField(
        '/addBudget',
        `would take the chain’s budget above ${moneyWithCode(MAX_MONEY, chain.first.currency)}`,
      );
    const raised = { ...chain, budget };
    refuseOwnTerms(raised, state.use, own);
    const followUpId = await this.open(tx, raised, state, closesAt, now, own);
    const view = await readRoundView(tx, followUpId, now, requester);
    return { ...view, warnings: warningsOfOwnTerms(view, own) };
  }

  /** The job of a chain. It does nothing unless the chain is due. */
  async refillIfVacant(tx: Transaction, id: string): Promise<void> {
    const { chain, now } = await lockChain(tx, id);
    if (!chain.dueAt || chain.dueAt > now) return;
    const update = async (data: Prisma.ChainUpdateManyMutationInput): Promise<void> =>
      void (await tx.chain.updateMany({ where: { id }, data }));
    const readableAt = nextReadingOf(chain);
    if (readableAt && readableAt > now && chain.refillsLeft > 0) return update({ dueAt: readableAt });
    await update({ dueAt: null, vacantSince: null, failureCount: 0, lastError: null });
    if (chain.refillsLeft === 0) return;

    const { biddingSeconds, waitSeconds } = chain.refill as unknown as RefillView;
    const state = await readChainState(tx, this.consensus, chain, waitSeconds !== undefined);
    if (chain.first.overlap && (state.name === 'vacant' || state.name === 'full'))
      await update({ itemsReadAt: now });
    if (state.name !== 'vacant') return;
    const vacantSince = chain.vacantSince ?? now;
    const dueAt = secondsAfter(vacantSince, waitSeconds ?? 0);
    if (state.areOthersAtWork && dueAt > now) return update({ dueAt, vacantSince });
    const { offerSeconds } = chain.first;
    if (offerSeconds) {
      const offerCount = await tx.offer.count({ where: { roundId: state.latest.id } });
      const opensAt = secondsAfter(state.latest.closesAt, pauseAfter(offerCount, offerSeconds));
      if (opensAt > now) return update({ dueAt: opensAt });
    }

    await tx.$executeRaw`SAVEPOINT refill`;
    try {
      await this.open(tx, chain, state, offerSeconds ? undefined : secondsAfter(now, biddingSeconds), now);
      await update({ refillsLeft: { decrement: 1 } });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      await tx.$executeRaw`ROLLBACK TO refill`;
      if (error.code === chain.refillFailure) return;
      await update({ refillFailure: error.code });
      await announce(tx, chain.first, 'round.refill_failed', { code: error.code, detail: error.message });
    }
  }

  /** Returns the id of the follow-up. */
  private async open(
    tx: Transaction,
    chain: LoadedChain,
    vacancy: Vacancy,
    closesAt: string | Date | undefined,
    now: Date,
    own: OwnTerms = {},
  ): Promise<string> {
    const { taskId, requesterId, feeBasisPoints, publicAudit, price, firstCome, offerSeconds } = chain.first;
    const way = { firstCome, offerSeconds };
    const schedule = scheduleOf(way, undefined, closesAt, now);
    if (await tx.exclusion.findFirst({ where: { accountId: requesterId, taskId: null, endedAt: null } })) {
      throw new Problem('account_suspended', 'This account is suspended, and can open no round.');
    }
    refuseArchived((await lockOwnTask(tx, requesterId, taskId)).task);
    const sale =
      'items' in vacancy
        ? sellAnswers(chain, vacancy.use, vacancy.items, own)
        : await sellPlaces(tx, chain, vacancy.use, vacancy.count, own);
    if (!sale && own.budget !== undefined) throw invalidField('/budget', 'is too little to fill a place');
    if (!sale && chain.first.overlap && own.maxPayment !== undefined)
      throw invalidField(
        '/maxPayment',
        'is more than the chain has left. Lower it, or give addBudget too',
        'This is more than the job has left. Lower it, or add to the budget.',
      );
    if (!sale || checkTerms(sale.terms).length > 0)
      throw new Problem(
        'wrong_state',
        'What is left of the first budget is too little to fill a place. Refill by hand, with addBudget.',
      );

    const brief = await latestBrief(tx, chain.id);
    const plan = { id: uuid(), requesterId, brief, price, schedule, feeBasisPoints, publicAudit };
    await startRound(
      tx,
      this.timers,
      { ...plan, ...way, ...sale, ...itemTermsOf(chain.first), isRepriced: isRepriced(chain, own) },
      now,
    );
    await tx.chain.updateMany({
      where: { id: chain.id },
      data: { budget: chain.budget, refillFailure: null, vacantSince: null },
    });
    return plan.id;
  }
}

/** Undefined if the chain's money covers none. */
async function sellPlaces(
  tx: Transaction,
  chain: LoadedChain,
  use: Use,
  vacant: number,
  own: OwnTerms,
): Promise<{ terms: Terms } | undefined> {
  const { taskId, itemsPerLot } = chain.first;
  const count = itemsPerLot
    ? Math.ceil((await countFreeItems(tx, taskId, vacant * itemsPerLot)) / itemsPerLot)
    : vacant;
  if (count === 0) throw new Problem('wrong_state', 'The task has no free items for a follow-up.');
  const terms = contract(chain, use, count, own);
  return terms && { terms };
}
