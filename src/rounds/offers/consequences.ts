import { emit } from '../../events/outbox.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Offer, OfferStatus } from '../../infrastructure/database/generated/client.js';
import { secondsAfter } from '../../infrastructure/time.js';
import { issueTickets } from '../../workers/rates/tickets.js';
import { consequenceOf, type History } from './rules.js';

/** Shuts or pauses the rates of those who have declined or missed these offers of one round. They must be locked. */
export async function applyConsequences(
  tx: Transaction,
  all: { offer: Offer; status: OfferStatus; mutes?: boolean }[],
  now: Date,
): Promise<void> {
  const endings = all.filter(({ status }) => status === 'declined' || status === 'missed');
  if (endings.length === 0) return;
  const { requesterId, roundId } = endings[0].offer;
  const histories = await tx.$queryRaw<History[]>`
    SELECT
      (SELECT status = given.ending FROM offers
       WHERE worker_id = given.id AND requester_id = ${requesterId}::uuid AND status IN ('accepted', given.ending)
       ORDER BY ended_at DESC LIMIT 1) IS TRUE AS "isRepeat",
      (SELECT status = 'missed' AND requester_id <> ${requesterId}::uuid FROM offers
       WHERE worker_id = given.id AND status IN ('accepted', 'declined', 'missed')
       ORDER BY ended_at DESC LIMIT 1) IS TRUE AS "hasJustMissedAnother"
    FROM unnest(
      ${endings.map(({ offer }) => offer.workerId)}::uuid[], ${endings.map(({ status }) => status)}::text[]::offer_status[]
    ) WITH ORDINALITY AS given (id, ending, turn)
    ORDER BY turn`;
  const consequences = endings.map(({ offer: { workerId }, status, mutes }, n) => {
    const { cause, restSeconds, pauses } = consequenceOf(status, histories[n], mutes);
    return { workerId, cause, restEndsAt: restSeconds && secondsAfter(now, restSeconds), pauses };
  });

  await tx.$executeRaw`
    INSERT INTO mutes AS earlier (worker_id, requester_id, cause, rest_ends_at)
    SELECT "workerId", ${requesterId}::uuid, cause, "restEndsAt"
    FROM json_to_recordset(${JSON.stringify(consequences)}::json) AS given ("workerId" uuid, cause text, "restEndsAt" timestamptz)
    WHERE cause IS NOT NULL OR "restEndsAt" IS NOT NULL
    ON CONFLICT (worker_id, requester_id) DO UPDATE
    SET cause = coalesce(earlier.cause, excluded.cause), rest_ends_at = greatest(earlier.rest_ends_at, excluded.rest_ends_at)`;

  const away = consequences.flatMap(({ workerId, pauses }) => (pauses ? workerId : []));
  if (away.length === 0) return;
  const paused = await tx.rate.updateManyAndReturn({
    where: { workerId: { in: away }, paused: false },
    data: { paused: true },
    select: { workerId: true },
  });
  await issueTickets(tx, away);
  await emit(tx, [
    { to: [...new Set(paused.map(({ workerId }) => workerId))], type: 'rate.paused', data: { roundId } },
  ]);
}
