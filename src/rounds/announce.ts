import { NIL } from 'uuid';
import { emit, emitSelected, type EventType, type NewEvent } from '../events/outbox.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import { refillOf } from '../tasks/chain-ids.js';
import { whyIneligible } from '../tasks/eligibility.js';
import { readStandings, type RoundRules, type Standing } from '../tasks/standings.js';
import { namedPools } from '../tasks/pools.js';
import type { Requirements } from '../tasks/requirements.js';
import { wayOf, type WayOfRound } from '../tasks/ways.js';
import { earlierBids } from './bids/carrying.js';
import { type DrawingRound, drawRates } from './offers/draw.js';

/** An event for each of a million bidders would take many times longer than the clearing itself. */
export const MAX_TOLD = 10_000;

interface News {
  round: Pick<Round, 'id' | 'requesterId' | 'placeCount'> & WayOfRound;
  data?: NewEvent['data'];
}

/** Tells each round's requester, and its bidders too unless there are very many. */
export function announceToAll(tx: Transaction, type: EventType, news: News[]): Promise<void> {
  const rounds = news.map(({ round, data }) => ({
    id: round.id,
    requester: round.requesterId,
    tells: wayOf(round) === 'bids' && round.placeCount <= MAX_TOLD,
    data: { roundId: round.id, ...data },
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
  round: Pick<Round, 'id' | 'requesterId'>,
  type: EventType,
  data: NewEvent['data'] = {},
): Promise<void> {
  return emit(tx, [{ to: [round.requesterId], type, data: { roundId: round.id, ...data } }]);
}

/** A round with offers invites nobody, and has closed as it opened. */
export async function announceOpening(tx: Transaction, round: DrawingRound): Promise<void> {
  const first = refillOf(round);
  await announce(tx, round, 'round.opened', first ? { refillOf: first } : {});
  if (wayOf(round) === 'offers') return announce(tx, round, 'round.closed');
  const data = {
    roundId: round.id,
    refillOf: first,
    closesAt: round.closesAt.toISOString(),
    firstCome: round.firstCome || undefined,
  };
  await emit(tx, [{ to: await inviteesOf(tx, round), type: 'round.invited', data }]);
}

/**
 * A first round invites those whom its requirements name, and a follow-up its chain's earlier bidders. If it is public
 * and names nobody, either also invites a draw of standing rates.
 */
async function inviteesOf(tx: Transaction, round: DrawingRound): Promise<string[]> {
  const { visibility, estimatedMinutes, requirements } = round.brief;
  const isEligible = (standing: Standing): boolean => !whyIneligible(round, standing);
  const invitees = new Set<string>();
  for await (const known of refillOf(round) ? earlierBids(tx, round, 'all') : namedWorkers(tx, round)) {
    const { standings } = await readStandings(
      tx,
      [round],
      known.map(({ workerId }) => workerId),
    );
    for (const { id } of standings.filter(isEligible)) invitees.add(id);
    if (invitees.size >= MAX_TOLD) break;
  }
  const namesNobody = namedPools(round.taskId, requirements as Requirements).length === 0;
  if (visibility === 'public' && estimatedMinutes !== null && namesNobody)
    for (const { workerId } of await drawRates(tx, round, isEligible)) invitees.add(workerId);
  return [...invitees].slice(0, MAX_TOLD);
}

async function* namedWorkers(
  tx: Transaction,
  { taskId, brief }: RoundRules,
): AsyncIterable<{ workerId: string }[]> {
  const [pool] = namedPools(taskId, brief.requirements as Requirements);
  for (let after: string | undefined = NIL; pool && after;) {
    const members: { workerId: string }[] = await tx.$queryRaw`
      SELECT id AS "workerId" FROM (${pool.workers}) AS pool WHERE id > ${after}::uuid ORDER BY id LIMIT ${MAX_TOLD}`;
    if (members.length > 0) yield members;
    after = members.at(MAX_TOLD - 1)?.workerId;
  }
}
