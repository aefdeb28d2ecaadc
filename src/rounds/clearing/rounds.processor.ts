import { Database, type Transaction } from '../../platform/database/database.js';
import type { Round } from '../../platform/database/generated/client.js';
import { lockRow } from '../../platform/database/lock.js';
import { describeError } from '../../platform/errors.js';
import { Problem } from '../../platform/http/problem.js';
import { ProcessesTimers, ProcessorContext, TimerProcessor } from '../../platform/queue/timer-processor.js';
import { type Lane, Threads } from '../../platform/threads.js';
import { announce, announceOpening } from '../announce.js';
import { RefillsService } from '../refills/refills.service.js';
import { statusAt } from '../status.js';
import type runAuction from './auction.thread.js';
import { Overtaken, recordOutcome } from './record-outcome.js';

const AUCTION = new URL('auction.thread.js', import.meta.url);
const MAX_RETRY_SECONDS = 600;
/** An auction of more bids than this can take seconds. Terms that allow fewer bids cost more for each. */
const SMALL_ROUND = { bids: 10_000, beyondMatroids: 1000 };

@ProcessesTimers('rounds', 6)
export class RoundsProcessor extends TimerProcessor {
  /** Spares a long clearing a second run in this process. Only `recordOutcome` makes it happen once. */
  private readonly clearing = new Set<string>();

  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
    private readonly refills: RefillsService,
    context: ProcessorContext,
  ) {
    super(context);
  }

  protected async attend(id: string): Promise<void> {
    const round = await this.db.transaction((tx) => this.catchUp(tx, id));
    if (round?.status !== 'closed' || this.clearing.has(id)) return;
    this.clearing.add(id);
    try {
      // The bids of a closed round never change, so the auction needs no lock and no open transaction.
      const startedAtMs = performance.now();
      const clearing = await this.threads.run<typeof runAuction>(
        laneOf(round),
        round.requesterId,
        AUCTION,
        id,
      );
      await this.db.transaction((tx) => recordOutcome(tx, round, clearing, startedAtMs));
    } catch (error) {
      const isLaneFull = error instanceof Problem && error.code === 'rate_limited';
      if (isLaneFull || error instanceof Overtaken) return await this.awaitTurn(id);
      await this.backOff(id, error);
      throw error;
    } finally {
      this.clearing.delete(id);
    }
  }

  /** Stores the opening or the close that the clock has brought, or looks for places to refill. Answers with the round if it was due. */
  private async catchUp(tx: Transaction, id: string): Promise<Round | undefined> {
    const now = await lockRow(tx, 'rounds', id);
    const round = now && (await tx.round.findUnique({ where: { id, dueAt: { lte: now } } }));
    if (!round) return undefined;
    if (round.status === 'cleared') return void (await this.refills.refillIfVacant(tx, round, now));
    const status = statusAt(round, now);
    if (status === round.status) return round;

    const changes = { status, dueAt: round.closesAt, closedAt: status === 'closed' ? round.closesAt : null };
    await tx.round.updateMany({ where: { id }, data: changes });
    await (status === 'closed' ? announce(tx, round, 'round.closed') : announceOpening(tx, round));
    if (status === 'open')
      this.context.timers.setAfterCommit(tx, 'rounds', { id, dueAt: round.closesAt }, now);
    return { ...round, ...changes };
  }

  /** A round that has to wait or start again gives its job's place to others meanwhile. */
  private async awaitTurn(id: string): Promise<void> {
    await this.db
      .$executeRaw`UPDATE rounds SET due_at = now() + interval '1 second' WHERE id = ${id}::uuid AND status = 'closed'`;
  }

  /** A round that keeps failing comes back less and less often, and so crowds out no other. */
  private async backOff(id: string, error: unknown): Promise<void> {
    await this.db.$executeRaw`
      UPDATE rounds SET failure_count = failure_count + 1, last_error = ${describeError(error)},
        due_at = now() + make_interval(secs => least(2 ^ least(failure_count + 1, 20), ${MAX_RETRY_SECONDS}::int))
      WHERE id = ${id}::uuid AND status = 'closed'`;
  }
}

function laneOf({ placeCount, maxBids }: Round): Lane {
  const most = maxBids > 100_000 ? SMALL_ROUND.bids : SMALL_ROUND.beyondMatroids;
  return placeCount > most ? 'large auctions' : 'auctions';
}
