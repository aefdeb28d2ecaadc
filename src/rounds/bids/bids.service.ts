import { Injectable } from '@nestjs/common';
import { asNumber } from '../../formats/money.js';
import { Batcher } from '../../infrastructure/batcher.js';
import { clock, Database } from '../../infrastructure/database/database.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';
import { idAt, inSlices, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { Settings } from '../../infrastructure/settings.js';
import { statusAt } from '../../tasks/round-status.js';
import { TAKES_BIDS } from '../../tasks/ways.js';
import { ROUNDS_AT_ONCE } from '../round-view.js';
import { enterBids } from './bidding.js';
import { bidView, type BidView, type ListedBidView, type NewBid } from './bids.dto.js';
import { BidResults } from './bid-results.js';
import { stopCarrying } from './carrying.js';
import { BID_SOURCES, type BidChange } from './sources.js';

const ROUND = {
  round: {
    select: {
      id: true,
      chainId: true,
      currency: true,
      terms: true,
      price: true,
      status: true,
      opensAt: true,
      closesAt: true,
      brief: { select: { title: true, workSeconds: true, appealSeconds: true } },
    },
  },
} as const;
type LoadedBid = Prisma.BidGetPayload<{ include: typeof ROUND }>;

@Injectable()
export class BidsService {
  // A round's bids take turns on its lock anyway, so those that arrive together share one transaction.
  private readonly changes: Batcher<BidChange, BidView | null>;

  constructor(
    private readonly db: Database,
    private readonly results: BidResults,
    settings: Settings,
  ) {
    this.changes = new Batcher<BidChange, BidView | null>(
      { waitMs: settings.databaseTimeoutMs / 2 },
      (changes, roundId) => db.directTransaction((tx) => enterBids(tx, roundId, BID_SOURCES.fresh, changes)),
    );
  }

  async place(workerId: string, roundId: string, bid: NewBid): Promise<BidView> {
    if (bid.carryOver !== false) return this.amend(workerId, roundId, bid);

    // A worker can always take `carryOver` back: alone, or with their bid as it stands once that cannot be amended.
    const isAlone = bid.amount === undefined && bid.lots === undefined;
    if (isAlone && (await this.stands(workerId, roundId, bid)))
      return this.takeCarryOverBack(workerId, roundId);
    try {
      return await this.amend(workerId, roundId, bid);
    } catch (error) {
      if (!forbidsAmending(error) || !(await this.stands(workerId, roundId, bid))) throw error;
      return this.takeCarryOverBack(workerId, roundId);
    }
  }

  private async amend(workerId: string, roundId: string, bid: NewBid): Promise<BidView> {
    return (await this.changes.submit({ ...bid, workerId }, roundId))!;
  }

  /** Whether the worker has a bid with this amount and these lots, as far as they are given. */
  private async stands(workerId: string, roundId: string, { amount, lots }: NewBid): Promise<boolean> {
    const where = { workerId, roundId, amount: amount ?? { not: null }, lots, round: TAKES_BIDS };
    return (await this.db.bid.count({ where })) > 0;
  }

  async takeCarryOverBack(workerId: string, roundId: string): Promise<BidView> {
    const { round } = await this.find(workerId, roundId);
    await this.db.transaction((tx) => stopCarrying(tx, workerId, round));
    const view = await this.get(workerId, roundId);
    const carried = await this.db.bid.findFirst({
      where: {
        workerId,
        amount: { not: null },
        round: { chainId: round.chainId, status: 'open', id: { not: roundId } },
      },
    });
    if (!carried) return view;
    return {
      ...view,
      warning: `You already have a bid in the follow-up ${carried.roundId}. It stands unless you withdraw it there.`,
    };
  }

  async withdraw(workerId: string, roundId: string): Promise<void> {
    await this.changes.submit({ workerId, amount: null }, roundId);
  }

  async get(workerId: string, roundId: string): Promise<BidView> {
    const bid = await this.find(workerId, roundId);
    return { ...storedBidView(bid), result: await this.results.of(bid) };
  }

  private async find(workerId: string, roundId: string): Promise<LoadedBid> {
    const bid = await this.db.bid.findUnique({
      where: { workerId_roundId: { workerId, roundId }, round: TAKES_BIDS },
      include: ROUND,
    });
    if (!bid || bid.amount === null) throw notFound('bid');
    return bid;
  }

  list(workerId: string, query: PageQuery): Promise<Page<ListedBidView>> {
    return inSlices(query, ROUNDS_AT_ONCE, (slice) => this.listSlice(workerId, slice));
  }

  private async listSlice(workerId: string, query: PageQuery): Promise<Page<ListedBidView>> {
    const bids = await this.db.bid.findMany({
      where: { workerId, roundId: { lt: idAt(query) }, amount: { not: null }, round: TAKES_BIDS },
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
        price: asNumber(bid.round.price),
        roundStatus: statusAt(bid.round, now),
        won: bid.round.status === 'cleared' ? hires.some(({ roundId }) => roundId === bid.roundId) : null,
      };
    };
    return pageOf(query, bids, view, (bid) => bid.roundId);
  }
}

function forbidsAmending(error: unknown): boolean {
  return (
    error instanceof Problem && (error.code === 'round_not_open' || error.code === 'requirement_not_met')
  );
}

function storedBidView(bid: LoadedBid): BidView {
  return bidView(bid.round, { ...bid, amount: Number(bid.amount), skills: bid.skills as string[] });
}
