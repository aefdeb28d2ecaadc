import { Injectable } from '@nestjs/common';
import { Batcher } from '../../infrastructure/batcher.js';
import { Database } from '../../infrastructure/database/database.js';
import { InjectLog, type Log } from '../../infrastructure/log.js';
import { Settings } from '../../infrastructure/settings.js';
import { type Lane, Threads } from '../../infrastructure/threads/threads.js';
import { wayOf } from '../../tasks/ways.js';
import type runAuctions from './auction.thread.js';
import { type ClosedRound, closeDue, type Glimpse, lookAt, lookAtUnclosed } from './closing.js';
import { recordOutcomes } from './record-outcome.js';
import { hiredElsewhere, Overtaken, placesShutOut } from './shut-out.js';

const AUCTIONS = new URL('auction.thread.js', import.meta.url);
/** An auction of more bids than this can take seconds. Terms that allow fewer bids cost more for each. */
const SMALL_ROUND = { bids: 10_000, beyondMatroids: 1000 };
/** Up to this many bids, a round costs less than its round trips and commits do. */
const LIGHT_ROUND = 200;
/** How long a group may wait for one of its rounds' locks, and the next group for a stuck one. */
const GROUP_PATIENCE_MS = 500;
/** A group of so many rounds shows a peak. It then takes on more, so many at once and for so long. */
const PEAK = { rounds: 3, atOnce: 100, ms: 3000 };
const TRIES_FOR_OFFERS = 10;

/** A round that no group has cleared goes alone, in its requester's turn. */
interface Attempt {
  isCleared: boolean;
  /** The round as it was before. Undefined if it could not be read. */
  round?: Glimpse;
}

/** Takes closed rounds to their outcomes. */
@Injectable()
export class Clearer {
  /** Spares a clearing a second run in this process. Only `recordOutcomes` makes it happen once. */
  private readonly underWay = new Set<string>();
  private readonly groups: Batcher<string, Attempt>;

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
   * Closes and clears a light round, in the same transactions as the others that are due at the time. It leaves
   * any other round, and all of a group that failed. Those go alone, so no round's trouble is another's.
   */
  clearInGroup(id: string): Promise<Attempt> {
    return this.groups.submit(id).catch((err: unknown) => {
      this.log.debug({ err, id }, 'round not cleared in a group');
      return { isCleared: false };
    });
  }

  /** Each time that a round with offers is overtaken, another has finished. So it starts again at once. */
  async clearAlone(round: ClosedRound, triesLeft = round.offerSeconds ? TRIES_FOR_OFFERS : 1): Promise<void> {
    try {
      await this.clear([round], laneOf(round), round.requesterId);
    } catch (error) {
      if (!(error instanceof Overtaken) || triesLeft === 1) throw error;
      await this.clearAlone(round, triesLeft - 1);
    }
  }

  private async clearGroup(ids: string[]): Promise<Attempt[]> {
    const rounds = await lookAt(this.db.direct, ids);
    const light = await this.clearLight(rounds);
    // Rounds that have cleared count too: a peak that ran out of time has left the rest behind their jobs.
    if (light.length + rounds.filter(({ hasCleared }) => hasCleared).length >= PEAK.rounds)
      await this.clearPeak().catch((err: unknown) => this.log.debug({ err }, 'peak not cleared'));
    return ids.map((id) => ({
      isCleared: light.some((round) => round.id === id),
      round: rounds.find((round) => round.id === id),
    }));
  }

  /**
   * At a peak, a job's trip through the queue costs more than its round does. So rounds go first, and their jobs find
   * them cleared.
   */
  private async clearPeak(): Promise<void> {
    const until = performance.now() + PEAK.ms;
    while (performance.now() < until) {
      const rounds = await lookAtUnclosed(this.db.direct, 2 * PEAK.atOnce);
      // One half is in the database while the other is in this process.
      const halves = await Promise.all(
        [rounds.slice(0, PEAK.atOnce), rounds.slice(PEAK.atOnce)].map((half) => this.clearLight(half)),
      );
      if (halves.flat().length === 0) return;
    }
  }

  /** Returns the rounds that it has taken on. */
  private async clearLight(rounds: Glimpse[]): Promise<ClosedRound[]> {
    const ended = rounds.filter((round) => round.hasEnded && isLight(round)).map(({ id }) => id);
    if (ended.length === 0) return [];
    const light = (await this.db.transaction((tx) => closeDue(tx, ended))).filter(isLight);
    await this.clear(light, 'auctions', 'groups');
    return light;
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
  return (
    wayOf(round) === 'bids' &&
    isMatroid(round) &&
    round.placeCount <= LIGHT_ROUND &&
    !round.itemsPerLot &&
    hiredElsewhere(round).length === 0
  );
}

function laneOf(round: ClosedRound): Lane {
  return round.placeCount > (isMatroid(round) ? SMALL_ROUND.bids : SMALL_ROUND.beyondMatroids)
    ? 'large auctions'
    : 'auctions';
}

/** Only then do the terms allow so many bids. Under a second quota or conflicts, even 200 can take a second. */
function isMatroid({ maxBids }: ClosedRound): boolean {
  return maxBids > 100_000;
}
