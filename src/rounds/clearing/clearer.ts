import { Injectable } from '@nestjs/common';
import { Batcher } from '../../infrastructure/batcher.js';
import { Database } from '../../infrastructure/database/database.js';
import { InjectLog, type Log } from '../../infrastructure/log.js';
import { Settings } from '../../infrastructure/settings.js';
import { type Lane, Threads } from '../../infrastructure/threads.js';
import type runAuctions from './auction.thread.js';
import { type ClosedRound, closeDue } from './closing.js';
import { recordOutcomes } from './record-outcome.js';
import { hiredElsewhere, placesShutOut } from './shut-out.js';

const AUCTIONS = new URL('auction.thread.js', import.meta.url);
/** An auction of more bids than this can take seconds. Terms that allow fewer bids cost more for each. */
const SMALL_ROUND = { bids: 10_000, beyondMatroids: 1000 };
/** Up to this many bids, a round costs less than its round trips and commits do. */
const LIGHT_ROUND = 200;
/** How long a group may wait for one of its rounds' locks, and the next group for a stuck one. */
const GROUP_PATIENCE_MS = 500;

/** Takes closed rounds to their outcomes. */
@Injectable()
export class Clearer {
  /** Spares a clearing a second run in this process. Only `recordOutcomes` makes it happen once. */
  private readonly underWay = new Set<string>();
  private readonly groups: Batcher<string, boolean>;

  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
    settings: Settings,
    @InjectLog() private readonly log: Log,
  ) {
    const limits = { waitMs: settings.databaseTimeoutMs, overtakeMs: GROUP_PATIENCE_MS };
    this.groups = new Batcher(limits, (ids) => this.clearGroup(ids));
  }

  /**
   * Closes and clears a light round, in the same transactions as the others that are due at the time. Answers false
   * for any other round, and for all of a group that failed. Those go alone, so no round's trouble is another's.
   */
  clearInGroup(id: string): Promise<boolean> {
    return this.groups.submit(id).catch((err: unknown) => {
      this.log.debug({ err, id }, 'round not cleared in a group');
      return false;
    });
  }

  clearAlone(round: ClosedRound): Promise<void> {
    return this.clear([round], laneOf(round), round.requesterId);
  }

  private async clearGroup(ids: string[]): Promise<boolean[]> {
    const light = (await this.db.transaction((tx) => closeDue(tx, ids))).filter(isLight);
    await this.clear(light, 'auctions', 'groups');
    return ids.map((id) => light.some((round) => round.id === id));
  }

  private async clear(closed: ClosedRound[], lane: Lane, holder: string): Promise<void> {
    const rounds = closed.filter(({ id }) => !this.underWay.has(id));
    if (rounds.length === 0) return;
    const ids = rounds.map(({ id }) => id);
    for (const id of ids) this.underWay.add(id);
    try {
      // The bids of a closed round never change, so the auction needs no lock and no open transaction.
      const startedAtMs = performance.now();
      const { text, values } = placesShutOut(rounds);
      const clearings = await this.threads.run<typeof runAuctions>(lane, holder, AUCTIONS, {
        ids,
        shutOut: { text, values },
      });
      const results = rounds.map((round, n) => ({ round, ...clearings[n] }));
      await this.db.transaction(async (tx) => {
        if (rounds.length > 1)
          await tx.$executeRaw`SELECT set_config('lock_timeout', ${String(GROUP_PATIENCE_MS)}, true)`;
        await recordOutcomes(tx, results, startedAtMs);
      });
    } finally {
      for (const id of ids) this.underWay.delete(id);
    }
  }
}

function isLight(round: ClosedRound): boolean {
  return round.placeCount <= LIGHT_ROUND && !round.itemsPerLot && hiredElsewhere(round).length === 0;
}

function laneOf({ placeCount, maxBids }: ClosedRound): Lane {
  const most = maxBids > 100_000 ? SMALL_ROUND.bids : SMALL_ROUND.beyondMatroids;
  return placeCount > most ? 'large auctions' : 'auctions';
}
