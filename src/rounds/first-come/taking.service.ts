import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import type { HireDetailView } from '../../hires/hires.dto.js';
import { readHire } from '../../hires/hires.service.js';
import { Batcher } from '../../infrastructure/batcher.js';
import { clock, Database, type Transaction } from '../../infrastructure/database/database.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { Settings } from '../../infrastructure/settings.js';
import { withFee } from '../../ledger/fee.js';
import { barringTasksOf, readStandings, type Standing } from '../../tasks/standings.js';
import { traitsOf } from '../../tasks/traits.js';
import { enterBids, readOpenRound, refusalOf } from '../bids/bidding.js';
import { BID_SOURCES } from '../bids/sources.js';
import { type NewHire, recordHires } from '../hiring.js';
import { placesOfRound } from '../round-view.js';
import { seatFor } from './seats.js';

type Look = 'isHired' | 'mayTry';

/** Hires those who take a place in a first-come round. Workers who arrive together share each of its two stages. */
@Injectable()
export class TakingService {
  /** This stage takes no lock, so that those who are too late do not wait for those who are not. */
  private readonly looks: Batcher<string, Look>;
  private readonly takes: Batcher<string, void>;

  constructor(
    private readonly db: Database,
    settings: Settings,
  ) {
    const limits = { waitMs: settings.databaseTimeoutMs / 2 };
    this.looks = new Batcher<string, Look>(limits, (workerIds, roundId) => this.look(roundId, workerIds));
    this.takes = new Batcher<string, void>(limits, (workerIds, roundId) =>
      db.transaction((tx) => takePlaces(tx, roundId, workerIds)),
    );
  }

  /** Taking again returns the same hire, whatever has become of it or of the round. */
  async take(worker: Caller, roundId: string): Promise<HireDetailView> {
    if ((await this.looks.submit(worker.id, roundId)) === 'mayTry')
      await this.takes.submit(worker.id, roundId);
    const { id } = await this.db.hire.findUniqueOrThrow({
      where: { workerId_roundId: { workerId: worker.id, roundId } },
      select: { id: true },
    });
    return readHire(this.db, worker, id);
  }

  private async look(roundId: string, workerIds: string[]): Promise<(Look | Problem)[]> {
    const round = await readOpenRound(this.db.direct, roundId);
    const { standings, now } = await readStandings(this.db.direct, [round], workerIds);
    const standingOf = new Map(standings.map((standing) => [standing.id, standing]));
    const places = round.firstCome ? placesOfRound(round) : undefined;
    return workerIds.map((workerId) => {
      const standing = standingOf.get(workerId)!;
      if (places && standing.bid) return 'isHired';
      const seat =
        refusalOf(round, BID_SOURCES.firstComer, standing, { workerId }, now) ??
        seatFor(round, places!, standing);
      return seat instanceof Problem ? seat : 'mayTry';
    });
  }
}

async function takePlaces(
  tx: Transaction,
  roundId: string,
  workerIds: string[],
): Promise<(void | Problem)[]> {
  const round = await readOpenRound(tx, roundId, 'lock');
  await lockRow(tx, 'chains', round.chainId);
  // The lock holds off an erasure, so that no hire is made for an account that is gone.
  const present = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM accounts WHERE id = ANY (${workerIds}::uuid[]) AND erased_at IS NULL FOR KEY SHARE`;
  // A requester's rounds with a rule about earlier hires take turns, so the later of two sees the hires of the earlier.
  if (barringTasksOf(round).length > 0) await lockRow(tx, 'accounts', round.requesterId);

  const places = placesOfRound(round);
  const payment = round.price!;
  const hires: NewHire[] = [];
  function seat(standing: Standing): Problem | undefined {
    if (standing.bid) return undefined;
    if (!present.some(({ id }) => id === standing.id))
      return new Problem('account_suspended', 'This account has been erased.');
    const found = seatFor(round, places, standing);
    if (found instanceof Problem) return found;
    places.take(found);
    places.spend(payment);
    const { value } = traitsOf(round, standing);
    hires.push({
      id: uuid(),
      round,
      worker: standing.id,
      skill: found.skill,
      value,
      payment,
      paySetBy: 'ceiling',
    });
    return undefined;
  }
  const changes = workerIds.map((workerId) => ({ workerId }));
  const { answer, write } = await enterBids(tx, roundId, BID_SOURCES.firstComer, changes, seat);
  if (hires.length > 0) {
    await tx.$executeRaw(write!);
    await recordHires(tx, hires, await clock(tx));
    const hold = { decrement: hires.length * withFee(payment, round.feeBasisPoints) };
    await tx.round.updateMany({ where: { id: roundId }, data: { taken: places.taken, hold } });
  }
  return answer.map((bid) => (bid instanceof Problem ? bid : undefined));
}
