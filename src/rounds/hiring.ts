// The one way that a hire comes to be: by winning an auction, taking a place or accepting an offer.
import { v7 as uuid } from 'uuid';
import type { PaySetter } from '../auction/index.js';
import { type EventType, wakePublisher } from '../events/outbox.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';
import type { Hand } from '../items/dealing/types.js';
import { feeOn } from '../ledger/fee.js';
import { LATEST_BRIEF } from '../tasks/briefs/versions.js';

export interface NewHire {
  id: string;
  round: Pick<Round, 'id' | 'feeBasisPoints'>;
  worker: string;
  skill?: string | null;
  lots?: number;
  value: number;
  payment: number;
  paySetBy: PaySetter;
  hand?: Hand;
}

/**
 * One statement writes each hire, its payout and its event. The money must be held already, and the chains locked, which
 * keeps their briefs from being mended until the hires are there to be told.
 */
export async function recordHires(tx: Transaction, hires: NewHire[], now: Date): Promise<void> {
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
  // A requester learns of an auction's hires from `round.cleared`, and of any other as it comes.
  await tx.$executeRaw`
    WITH briefed AS MATERIALIZED (
      SELECT r.id AS round_id, r.requester_id, r.currency, b.version AS brief_version, b.work_seconds, b.uses_tool,
             r.first_come OR r.offer_seconds IS NOT NULL AS tells_requester
      FROM rounds r, ${LATEST_BRIEF}
      WHERE r.id = ANY (${[...new Set(hires.map(({ round }) => round.id))]}::uuid[])
    ), won AS MATERIALIZED (
      SELECT given.*, r.* FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (
        id uuid, payout_id uuid, round_id uuid, worker_id uuid, skill text, lots int, value int,
        payment bigint, fee bigint, pay_set_by text, item_count int, held_count int
      ), LATERAL (
        SELECT requester_id, currency, brief_version, work_seconds, uses_tool, tells_requester
        FROM briefed WHERE round_id = given.round_id OFFSET 0
      ) AS r
    ), hired AS (
      INSERT INTO hires (id, round_id, brief_version, requester_id, worker_id, skill, lots, value, payment, earned,
                         pay_set_by, item_count, held_count, due_at, token_secret)
      SELECT id, round_id, brief_version, requester_id, worker_id, skill, lots, value, payment, payment, pay_set_by,
             item_count, held_count,
             ${now}::timestamptz + make_interval(secs => work_seconds),
             CASE WHEN uses_tool THEN replace(gen_random_uuid()::text, '-', '') END
      FROM won
    ), owed AS (
      INSERT INTO payouts (id, hire_id, round_id, requester_id, worker_id, kind, status, amount, fee, currency)
      SELECT payout_id, id, round_id, requester_id, worker_id, 'hire', 'pending', payment, fee, currency FROM won
    )
    INSERT INTO events (account_id, type, data)
    SELECT told, ${'hire.created' satisfies EventType}, jsonb_strip_nulls(jsonb_build_object(
      'hireId', id, 'roundId', round_id, 'workerId', worker_id, 'payment', payment, 'currency', currency, 'lots', lots))
    FROM (SELECT worker_id AS told, * FROM won UNION ALL SELECT requester_id, * FROM won WHERE tells_requester) AS news`;
  wakePublisher(
    tx,
    hires.map(({ worker }) => ({ accountId: worker })),
  );
}
