import { emit, type EventType, type NewEvent } from '../events/outbox.js';
import type { Transaction } from '../platform/database/database.js';
import type { Round } from '../platform/database/generated/client.js';
import type { Requirements } from '../tasks/requirements.js';

/** An event for each of a million bidders would take many times longer than the clearing itself. */
export const MAX_TOLD = 10_000;

/** Tells the requester, and the bidders too unless there are very many. */
export async function announceToAll(
  tx: Transaction,
  round: Round,
  type: EventType,
  data: NewEvent['data'] = {},
): Promise<void> {
  const bidders =
    round.placeCount > MAX_TOLD
      ? []
      : await tx.$queryRaw<{ id: string }[]>`
          SELECT worker_id AS id FROM bids WHERE round_id = ${round.id}::uuid AND amount IS NOT NULL`;
  const to = [round.requesterId, ...bidders.map(({ id }) => id)];
  await emit(tx, [{ to, type, data: { roundId: round.id, ...data } }]);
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
