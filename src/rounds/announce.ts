import { emit, type EventType, type NewEvent } from '../events/outbox.js';
import type { Transaction } from '../platform/database/database.js';
import type { Round } from '../platform/database/generated/client.js';

/** An event for each of a million bidders would take many times longer than the clearing itself. */
const MAX_BIDDERS_TOLD = 10_000;

/** Tells the requester, and the bidders too unless there are very many, how a round has ended. */
export async function announceEnd(
  tx: Transaction,
  round: Round,
  type: EventType,
  data: NewEvent['data'] = {},
): Promise<void> {
  const bidders =
    round.placeCount > MAX_BIDDERS_TOLD
      ? []
      : await tx.$queryRaw<{ id: string }[]>`
          SELECT worker_id AS id FROM bids WHERE round_id = ${round.id}::uuid AND amount IS NOT NULL`;
  const to = [round.requesterId, ...bidders.map(({ id }) => id)];
  await emit(tx, [{ to, type, data: { roundId: round.id, ...data } }]);
}

export function announce(tx: Transaction, round: Round, type: EventType): Promise<void> {
  return emit(tx, [{ to: [round.requesterId], type, data: { roundId: round.id } }]);
}
