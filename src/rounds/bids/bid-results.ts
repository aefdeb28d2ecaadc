import { Injectable } from '@nestjs/common';
import {
  describePay,
  describeReason,
  EXPLAIN_LIMIT,
  type PaySetter,
  type Reason,
} from '../../auction/index.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Bid, Round } from '../../infrastructure/database/generated/client.js';
import { Threads } from '../../infrastructure/threads/threads.js';
import { refillOf } from '../../tasks/chain-ids.js';
import { barringTasksOf, ROUND_RULES } from '../../tasks/standings.js';
import { reasonOf } from '../clearing/reason-codes.js';
import { termsOf } from '../round-view.js';
import type { BidResultView } from './bids.dto.js';
import type explainStoredBid from './explain.thread.js';
import { asNumber } from '../../formats/money.js';

const EXPLAIN = new URL('explain.thread.js', import.meta.url);

const OTHERS_FIRST = 'More people accepted than there was work for, and the places went to others.';

/** Everybody asks the same there, so no amount decided anything. */
const AT_POSTED_PRICE: Partial<Record<Reason, string>> = {
  above_ceiling: 'This price was only for workers with a higher rating or score than yours.',
  priced_out: OTHERS_FIRST,
  outranked: OTHERS_FIRST,
  set_aside: OTHERS_FIRST,
  one_hired_alone: OTHERS_FIRST,
};

/** Tells a worker how their bid fared, and why. */
@Injectable()
export class BidResults {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
  ) {}

  /** Null until the round has cleared. */
  async of(bid: Bid & { round: Pick<Round, 'terms' | 'price'> }): Promise<BidResultView | null> {
    const { workerId, roundId } = bid;
    const [outcome] = await this.db.$queryRaw<{ code: number; bidCount: number }[]>`
      SELECT get_byte(substring(reasons FROM ${bid.place + 1}::int FOR 1), 0) AS code, bid_count AS "bidCount"
      FROM outcomes
      WHERE round_id = ${roundId}::uuid`;
    if (!outcome) return null;
    const reason = reasonOf(outcome.code);
    if (!reason) return { hired: false, reason: 'excluded', detail: await this.whyExcluded(roundId) };

    const hire = await this.db.hire.findUnique({
      where: { workerId_roundId: { workerId, roundId } },
      omit: { result: true },
    });
    const isPosted = bid.round.price !== null && bid.amount! <= bid.round.price;
    const paySetBy = hire?.paySetBy as PaySetter | null | undefined;
    return {
      hired: hire !== null,
      reason,
      detail: (isPosted && AT_POSTED_PRICE[reason]) || describeReason(reason, termsOf(bid.round).mechanism),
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

  private async whyExcluded(roundId: string): Promise<string> {
    const round = await this.db.round.findUniqueOrThrow({ where: { id: roundId }, select: ROUND_RULES });
    const canBar = refillOf(round) !== null || barringTasksOf(round).length > 0;
    return canBar
      ? 'You were blocked from the task, suspended or no longer eligible when the round closed.'
      : 'You were blocked from the task, or suspended, when the round closed.';
  }

  /** Replays the round for this one bidder when they first ask, so that clearing does not wait for all of them. */
  private async highestWinningAmountOf(bid: Bid): Promise<number | null> {
    if (bid.explained) return asNumber(bid.highestWinningAmount);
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
