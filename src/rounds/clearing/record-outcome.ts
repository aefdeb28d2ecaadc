import { v7 as uuid } from 'uuid';
import { ENGINE_VERSION } from '../../auction/index.js';
import { type EventType, wakePublisher } from '../../events/outbox.js';
import { wakeChains } from '../../hires/chain-wake.js';
import { slicesOf } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { dealItems } from '../../items/dealing/dealing.js';
import type { Hand } from '../../items/dealing/types.js';
import { feeOn } from '../../ledger/fee.js';
import { post } from '../../ledger/transfers.js';
import { LATEST_BRIEF } from '../../tasks/briefs/versions.js';
import { announceToAll } from '../announce.js';
import { refundOf } from '../budget.js';
import type { Clearing } from './auction.thread.js';
import type { ClosedRound } from './closing.js';
import { hiredElsewhere } from './shut-out.js';
import { withholdReasons } from './unfilled-reasons.js';

/** Hires a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 2500;

/** Another round has hired one of the winners meanwhile, which bars them from this one. The auction must run again. */
export class Overtaken extends Error {}

export interface Result extends Clearing {
  round: ClosedRound;
}

type NewHire = Clearing['hires'][number] & { id: string; round: ClosedRound; hand?: Hand };

/** Records outcomes, hires, payouts, events and refunds. It passes over a round that another job has recorded first. */
export async function recordOutcomes(tx: Transaction, offered: Result[], startedAtMs: number): Promise<void> {
  const claims = await tx.$queryRaw<{ id: string; now: Date }[]>`
    UPDATE rounds SET status = 'cleared', due_at = NULL, failure_count = 0, last_error = NULL
    WHERE id = ANY (${offered.map(({ round }) => round.id)}::uuid[]) AND status::text = 'closed'
    RETURNING id, clock_timestamp() AS now`;
  if (claims.length === 0) return;
  const results = offered.filter(({ round }) => claims.some(({ id }) => id === round.id));

  // This also keeps the briefs from being mended until the hires are there to be told.
  await wakeChains(
    tx,
    results.map(({ round }) => round.chainId),
  );
  let hires: NewHire[] = [];
  for (const result of results) hires = hires.concat(await withItems(tx, result));
  for (const some of slicesOf(hires, CHUNK)) await recordHires(tx, some, claims.at(-1)!.now);
  for (const { round } of results) await refuseOvertaken(tx, round);
  await announceToAll(
    tx,
    'round.cleared',
    results.map(({ round, hires, summary: { totalPayment } }) => ({
      round,
      data: { hiredCount: hires.length, totalPayment, currency: round.currency },
    })),
  );
  const outcomes: Prisma.OutcomeCreateManyInput[] = [];
  for (const { round, summary, bidCount, hires, reasons, unfilled } of results) {
    outcomes.push({
      roundId: round.id,
      engineVersion: ENGINE_VERSION,
      summary: summary as Prisma.InputJsonObject,
      bidCount,
      hiredCount: hires.length,
      reasons,
      unfilled: await withholdReasons(tx, round, unfilled),
      clearingMs: Math.round(performance.now() - startedAtMs),
    });
  }
  await tx.outcome.createMany({ data: outcomes });
  await post(
    tx,
    results.map((result) => refundOf(result.round, committedBy(result))),
  );
}

function committedBy({ round, hires }: Result): number {
  return hires.reduce((sum, { payment }) => sum + payment + feeOn(payment, round.feeBasisPoints), 0);
}

/** Gives each winner an id, and their items if the round has any. */
async function withItems(tx: Transaction, { round, hires: winners }: Result): Promise<NewHire[]> {
  const hires = winners.map((winner): NewHire => ({ ...winner, id: uuid(), round }));
  if (!round.itemsPerLot) return hires;
  const hands = await dealItems(
    tx,
    round,
    hires.map(({ id, worker, lots = 1 }) => ({ id, workerId: worker, lots })),
  );
  return hires.map((hire, n) => ({ ...hire, hand: hands[n] }));
}

/** A requester's rounds with such a rule take turns here, so the later of two sees the hires of the earlier. */
async function refuseOvertaken(tx: Transaction, round: ClosedRound): Promise<void> {
  const [barred] = hiredElsewhere(round);
  if (!barred) return;
  await lockRow(tx, 'accounts', round.requesterId);
  const twice = await tx.$queryRaw<
    unknown[]
  >`SELECT true FROM hires WHERE round_id = ${round.id}::uuid AND worker_id IN (${barred}) LIMIT 1`;
  if (twice.length > 0) throw new Overtaken();
}

/** One statement writes each hire, its payout and its event. */
async function recordHires(tx: Transaction, hires: NewHire[], now: Date): Promise<void> {
  const rows = hires.map(({ id, round, worker, skill, lots, value, payment, paySetBy, hand }) => ({
    id,
    payout_id: uuid(),
    round_id: round.id,
    worker_id: worker,
    skill,
    lots,
    value,
    payment,
    fee: feeOn(payment, round.feeBasisPoints),
    pay_set_by: paySetBy,
    item_count: hand && hand.work + hand.checks,
    held_count: hand?.work ?? 0,
  }));
  await tx.$executeRaw`
    WITH briefed AS MATERIALIZED (
      SELECT r.id AS round_id, r.requester_id, r.currency, b.version AS brief_version, b.work_seconds
      FROM rounds r, ${LATEST_BRIEF}
      WHERE r.id = ANY (${[...new Set(hires.map(({ round }) => round.id))]}::uuid[])
    ), won AS MATERIALIZED (
      SELECT given.*, r.* FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (
        id uuid, payout_id uuid, round_id uuid, worker_id uuid, skill text, lots int, value int,
        payment bigint, fee bigint, pay_set_by text, item_count int, held_count int
      ), LATERAL (
        SELECT requester_id, currency, brief_version, work_seconds FROM briefed WHERE round_id = given.round_id OFFSET 0
      ) AS r
    ), hired AS (
      INSERT INTO hires (id, round_id, brief_version, requester_id, worker_id, skill, lots, value, payment, earned,
                         pay_set_by, item_count, held_count, due_at)
      SELECT id, round_id, brief_version, requester_id, worker_id, skill, lots, value, payment, payment, pay_set_by,
             item_count, held_count,
             ${now}::timestamptz + make_interval(secs => work_seconds)
      FROM won
    ), owed AS (
      INSERT INTO payouts (id, hire_id, round_id, requester_id, worker_id, kind, status, amount, fee, currency)
      SELECT payout_id, id, round_id, requester_id, worker_id, 'hire', 'pending', payment, fee, currency FROM won
    )
    INSERT INTO events (account_id, type, data)
    SELECT worker_id, ${'hire.created' satisfies EventType}, jsonb_strip_nulls(jsonb_build_object(
      'hireId', id, 'roundId', round_id, 'workerId', worker_id, 'payment', payment, 'currency', currency, 'lots', lots))
    FROM won`;
  wakePublisher(
    tx,
    hires.map(({ worker }) => ({ accountId: worker })),
  );
}
