import { NIL } from 'uuid';
import { emit, emitSelected, type EventType, type NewEvent } from '../events/outbox.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import { whyIneligible } from '../tasks/eligibility.js';
import { readStandings } from '../tasks/standings.js';
import { namedPools } from '../tasks/pools.js';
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
                 (SELECT worker_id FROM bids WHERE r.tells AND round_id = r.id AND amount IS NOT NULL OFFSET 0))
                   AS told (id)`,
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

/** It invites those whom the requirements name. A follow-up invites its chain's earlier bidders instead. */
export async function announceOpening(tx: Transaction, round: Round): Promise<void> {
  await announce(tx, round, 'round.opened', round.refillOf ? { refillOf: round.refillOf } : {});
  const [pool] = namedPools(round.taskId, round.requirements as Requirements);
  if (round.refillOf || !pool) return;
  for (let [room, after]: [number, string] = [MAX_TOLD, NIL]; room > 0;) {
    const members = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM (${pool.workers}) AS pool WHERE id > ${after}::uuid ORDER BY id LIMIT ${MAX_TOLD}`;
    const ids = members.map(({ id }) => id);
    room -= await inviteEligible(tx, round, ids, room);
    if (ids.length < MAX_TOLD) return;
    after = ids.at(-1)!;
  }
}

/** Invites those of these workers who may bid, up to `most`. Answers with how many. */
export async function inviteEligible(
  tx: Transaction,
  round: Round,
  workerIds: string[],
  most: number,
): Promise<number> {
  if (most === 0 || workerIds.length === 0) return 0;
  const { standings } = await readStandings(tx, [round], workerIds);
  const to = standings
    .filter((standing) => !whyIneligible(round, standing))
    .map(({ id }) => id)
    .slice(0, most);
  const data = { roundId: round.id, refillOf: round.refillOf, closesAt: round.closesAt.toISOString() };
  await emit(tx, [{ to, type: 'round.invited', data }]);
  return to.length;
}
