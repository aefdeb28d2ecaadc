import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { describeError } from '../../infrastructure/errors.js';
import { Problem } from '../../infrastructure/http/problem.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../../infrastructure/queue/timer-processor.js';
import { Shares } from '../../infrastructure/shares.js';
import { announce, announceOpening } from '../announce.js';
import { RefillsService } from '../chains/refills.service.js';
import { statusAt } from '../../tasks/round-status.js';
import { closeFirstCome } from '../first-come/changes.js';
import { CHAINS_WITH_DUE_OFFERS, endDueOffers } from '../offers/ending.js';
import { Clearer } from './clearer.js';
import { type ClosedRound, closeDue } from './closing.js';
import { Overtaken } from './shut-out.js';

const MAX_RETRY_SECONDS = 600;
/** The requester is not told of a single failure, such as a lost connection. */
const FAILURES_TO_TELL = 2;
/** Many jobs are taken at once, so that light rounds can form groups. Any other may hold a connection of its own. */
const JOBS = { atOnce: 100, alone: 6, ofOneRequester: 4 };
/** A chain has its first round's id. It and its offers are due only once that has cleared. So one queue is the timer of all three. */
const DUE_ROWS = Prisma.sql`(
  SELECT id, due_at FROM rounds UNION ALL SELECT id, due_at FROM chains UNION ALL (${CHAINS_WITH_DUE_OFFERS}))`;

@ProcessesTimers('rounds', JOBS.atOnce)
export class RoundsProcessor extends TimerProcessor {
  private readonly turns = new Shares({
    what: 'rounds',
    total: JOBS.alone,
    each: JOBS.ofOneRequester,
    queue: JOBS.atOnce,
    waitMs: 60_000,
  });

  constructor(
    private readonly db: Database,
    private readonly clearer: Clearer,
    private readonly refills: RefillsService,
    context: ProcessorContext,
  ) {
    super(context, DUE_ROWS);
  }

  protected async attend(id: string): Promise<void> {
    const { isCleared, round } = await this.clearer.clearInGroup(id);
    if (isCleared) return;
    await this.turns.run(round?.requesterId ?? id, () =>
      round?.hasCleared ? this.attendChain(round) : this.attendAlone(id),
    );
  }

  private async attendChain({ chainId: id, requesterId, offerSeconds }: ClosedRound): Promise<void> {
    try {
      if (offerSeconds) await this.db.transaction((tx) => endDueOffers(tx, id));
      await this.db.transaction((tx) => this.refills.refillIfVacant(tx, id));
    } catch (error) {
      await this.db.transaction(async (tx) => {
        if ((await backOff(tx, 'chains', id, error)) !== FAILURES_TO_TELL) return;
        await announce(tx, { id, requesterId }, 'round.refill_failed', {
          code: 'internal_error',
          detail:
            'A fault of the service kept a follow-up from opening. It will be tried again, and the operator can find the cause in the log.',
        });
      });
      throw error;
    }
  }

  private async attendAlone(id: string): Promise<void> {
    const round = await this.db.transaction((tx) => this.catchUp(tx, id));
    if (!round) return;
    try {
      await this.clearer.clearAlone(round);
    } catch (error) {
      const isLaneFull = error instanceof Problem && error.code === 'rate_limited';
      if (isLaneFull || error instanceof Overtaken) return await this.awaitTurn(id);
      await backOff(this.db, 'rounds', id, error);
      throw error;
    }
  }

  /** Stores the opening or the close that the clock has brought. Returns a round that is to be cleared. */
  private async catchUp(tx: Transaction, id: string): Promise<ClosedRound | undefined> {
    const now = await lockRow(tx, 'rounds', id);
    const round =
      now &&
      (await tx.round.findUnique({
        where: { id, dueAt: { lte: now } },
        include: { brief: true },
      }));
    if (!round) return undefined;
    const status = statusAt(round, now);
    if (status === 'closed' && !round.firstCome) return (await closeDue(tx, [id])).at(0);
    if (status === 'closed') await closeFirstCome(tx, round, round.closesAt);
    else if (status !== round.status) {
      await tx.round.updateMany({ where: { id }, data: { status, dueAt: round.closesAt } });
      await announceOpening(tx, round);
      this.context.timers.setAfterCommit(tx, 'rounds', { id, dueAt: round.closesAt }, now);
    }
    return undefined;
  }

  /** A round that has to wait or start again gives its job's place to others meanwhile. */
  private async awaitTurn(id: string): Promise<void> {
    await this.db
      .$executeRaw`UPDATE rounds SET due_at = now() + interval '1 second' WHERE id = ${id}::uuid AND status = 'closed'`;
  }
}

/**
 * A closed round or a chain that keeps failing comes back less and less often, and so crowds out no other. Returns how
 * often it has failed, unless it is no longer due.
 */
async function backOff(
  tx: Transaction,
  table: 'rounds' | 'chains',
  id: string,
  error: unknown,
): Promise<number | undefined> {
  const rows = await tx.$queryRaw<{ count: number }[]>`
    UPDATE ${Prisma.raw(table)} SET failure_count = failure_count + 1, last_error = ${describeError(error)},
      due_at = now() + make_interval(secs => least(2 ^ least(failure_count + 1, 20), ${MAX_RETRY_SECONDS}::int))
    WHERE id = ${id}::uuid AND due_at IS NOT NULL
    RETURNING failure_count AS count`;
  return rows[0]?.count;
}
