import { Injectable } from '@nestjs/common';
import { describePay, describeReason, EXPLAIN_LIMIT, type PaySetter } from '../../auction/index.js';
import { Batcher } from '../../infrastructure/batcher.js';
import { clock, Database } from '../../infrastructure/database/database.js';
import type { Bid, Prisma } from '../../infrastructure/database/generated/client.js';
import { idAt, inSlices, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { Settings } from '../../infrastructure/settings.js';
import { Threads } from '../../infrastructure/threads.js';
import { barringTasks, type Requirements } from '../../tasks/requirements.js';
import { reasonOf } from '../clearing/reason-codes.js';
import { ROUNDS_AT_ONCE, termsOf } from '../round-view.js';
import { statusAt } from '../status.js';
import { applyBidChanges, type BidChange } from './bidding.js';
import { type BidResultView, bidView, type BidView, type ListedBidView, type NewBid } from './bids.dto.js';
import type explainStoredBid from './explain.thread.js';

const EXPLAIN = new URL('explain.thread.js', import.meta.url);

const ROUND = {
  round: {
    select: {
      id: true,
      title: true,
      workSeconds: true,
      appealSeconds: true,
      currency: true,
      terms: true,
      status: true,
      opensAt: true,
      closesAt: true,
    },
  },
} as const;
type LoadedBid = Prisma.BidGetPayload<{ include: typeof ROUND }>;

const EXCLUDED: BidResultView = {
  hired: false,
  reason: 'excluded',
  detail: 'You were blocked from the task, or suspended, when the round closed.',
};
const EXCLUDED_OR_BARRED: BidResultView = {
  ...EXCLUDED,
  detail: 'You were blocked from the task, suspended or no longer eligible when the round closed.',
};

@Injectable()
export class BidsService {
  // A round's bids take turns on its lock anyway, so those that arrive together share one transaction.
  private readonly changes: Batcher<BidChange, BidView | null>;

  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
    settings: Settings,
  ) {
    this.changes = new Batcher<BidChange, BidView | null>(
      { waitMs: settings.databaseTimeoutMs / 2 },
      (changes, roundId) => db.directTransaction((tx) => applyBidChanges(tx, roundId, changes)),
    );
  }

  async place(workerId: string, roundId: string, bid: NewBid): Promise<BidView> {
    return (await this.changes.submit({ ...bid, workerId }, roundId))!;
  }

  async withdraw(workerId: string, roundId: string): Promise<void> {
    await this.changes.submit({ workerId, amount: null }, roundId);
  }

  async get(workerId: string, roundId: string): Promise<BidView> {
    const bid = await this.db.bid.findUnique({
      where: { workerId_roundId: { workerId, roundId } },
      include: ROUND,
    });
    if (!bid || bid.amount === null) throw notFound('bid');
    return { ...storedBidView(bid), result: await this.resultOf(bid) };
  }

  list(workerId: string, query: PageQuery): Promise<Page<ListedBidView>> {
    return inSlices(query, ROUNDS_AT_ONCE, (slice) => this.listSlice(workerId, slice));
  }

  private async listSlice(workerId: string, query: PageQuery): Promise<Page<ListedBidView>> {
    const bids = await this.db.bid.findMany({
      where: { workerId, roundId: { lt: idAt(query) }, amount: { not: null } },
      orderBy: { roundId: 'desc' },
      take: query.limit + 1,
      include: ROUND,
    });
    const now = await clock(this.db);
    const hires = await this.db.hire.findMany({
      where: { workerId, roundId: { in: bids.map(({ roundId }) => roundId) } },
      select: { roundId: true },
    });
    const view = (bid: LoadedBid): ListedBidView => {
      const { result, ...listed } = storedBidView(bid);
      return {
        ...listed,
        roundStatus: statusAt(bid.round, now),
        won: bid.round.status === 'cleared' ? hires.some(({ roundId }) => roundId === bid.roundId) : null,
      };
    };
    return pageOf(query, bids, view, (bid) => bid.roundId);
  }

  private async resultOf(bid: LoadedBid): Promise<BidResultView | null> {
    const { workerId, roundId } = bid;
    const [outcome] = await this.db.$queryRaw<{ code: number; bidCount: number }[]>`
      SELECT get_byte(substring(reasons FROM ${bid.place + 1}::int FOR 1), 0) AS code, bid_count AS "bidCount"
      FROM outcomes WHERE round_id = ${roundId}::uuid`;
    if (!outcome) return null;
    const reason = reasonOf(outcome.code);
    if (!reason) {
      const { requirements, taskId, refillOf } = await this.db.round.findUniqueOrThrow({
        where: { id: roundId },
        select: { requirements: true, taskId: true, refillOf: true },
      });
      const canBar = refillOf !== null || barringTasks(requirements as Requirements, taskId).length > 0;
      return canBar ? EXCLUDED_OR_BARRED : EXCLUDED;
    }

    const hire = await this.db.hire.findUnique({
      where: { workerId_roundId: { workerId, roundId } },
      omit: { result: true },
    });
    const paySetBy = hire?.paySetBy as PaySetter | null | undefined;
    return {
      hired: hire !== null,
      reason,
      detail: describeReason(reason, termsOf(bid.round).mechanism),
      ...(hire && {
        hireId: hire.id,
        payment: Number(hire.payment),
        skill: hire.skill ?? undefined,
        lots: hire.lots ?? undefined,
      }),
      ...(paySetBy && { paySetBy, payDetail: describePay(paySetBy) }),
      ...(outcome.bidCount <= EXPLAIN_LIMIT && {
        highestWinningAmount: await this.highestWinningAmountOf(bid),
      }),
    };
  }

  /** Replays the round for this one bidder when they first ask, so that clearing does not wait for all of them. */
  private async highestWinningAmountOf(bid: Bid): Promise<number | null> {
    if (bid.explained) return bid.highestWinningAmount === null ? null : Number(bid.highestWinningAmount);
    const key = { workerId: bid.workerId, roundId: bid.roundId };
    const { highestWinningAmount = null } = await this.threads.run<typeof explainStoredBid>(
      'explanations',
      bid.roundId,
      EXPLAIN,
      key,
    );
    await this.db.bid.update({
      where: { workerId_roundId: key },
      data: { explained: true, highestWinningAmount },
    });
    return highestWinningAmount;
  }
}

function storedBidView(bid: LoadedBid): BidView {
  return bidView(bid.round, { ...bid, amount: Number(bid.amount), skills: bid.skills as string[] });
}
