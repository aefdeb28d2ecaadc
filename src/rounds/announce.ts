import { emit, emitSelected, type EventType, type NewEvent } from '../events/outbox.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import type { Requirements } from '../tasks/requirements.js';

/** An event for each of a million bidders would take many times longer than the clearing itself. */
export const MAX_TOLD = 10_000;

interface News {
  round: Pick<Round, 'id' | 'requesterId' | 'placeCount'>;
  data?: NewEvent['data'];
}

/** Tells each round's requester, and its bidders too unless there are very many. */
export function announceToAll(tx: Transaction, type: EventType, news: News[]): Promise<void> {
  const rounds = news.map(({ round: { id, requesterId, placeCount }, data }) => ({
    id,
    requester: requesterId,
    tells: placeCount <= MAX_TOLD,
    data: { roundId: id, ...data },
  }));
  return emitSelected(
    tx,
    Prisma.sql`
      SELECT told.id, ${type}, r.data
      FROM json_to_recordset(${JSON.stringify(rounds)}::json) AS r (id uuid, requester uuid, tells boolean, data jsonb),
        LATERAL (SELECT r.requester UNION ALL
                 (SELECT worker_id FROM bids WHERE r.tells AND round_id = r.id AND amount IS NOT NULL OFFSET 0)) AS told (id)`,
  );
}

export function announce(
  tx: Transaction,
  round: Round,
  type: EventType,
  data: NewEvent['data'] = {},
): Promise<void> {
  return emit(tx, [{ to: [round.requesterId], type, data: { roundId: round.id, ...data } }]);
}

/** A follow-up invites its chain's earlier bidders instead of the roster. */
export async function announceOpening(tx: Transaction, round: Round): Promise<void> {
  await announce(tx, round, 'round.opened', round.refillOf ? { refillOf: round.refillOf } : {});
  if (round.refillOf || !(round.requirements as Requirements).rosterOnly) return;
  const members = await tx.$queryRaw<{ id: string }[]>`
    SELECT worker_id AS id FROM roster_entries e WHERE task_id = ${round.taskId}::uuid
      AND NOT EXISTS (SELECT FROM exclusions WHERE account_id = e.worker_id AND task_id = e.task_id AND ended_at IS NULL)
      AND NOT EXISTS (SELECT FROM blocks WHERE worker_id = e.worker_id AND requester_id = ${round.requesterId}::uuid AND ended_at IS NULL)
    LIMIT ${MAX_TOLD}`;
  await invite(tx, round, members);
}

export function invite(
  tx: Transaction,
  { id, refillOf, closesAt }: Round,
  workers: { id: string }[],
): Promise<void> {
  const data = { roundId: id, refillOf, closesAt: closesAt.toISOString() };
  return emit(tx, [{ to: workers.map((worker) => worker.id), type: 'round.invited', data }]);
}
