// Whether a rate can be given an offer. The draw, the auction and the making of offers each ask this anew.
import { suspensionOf } from '../../accounts/exclusions.js';
import { IS_OPEN_OFFER } from '../../accounts/withdrawn-offers.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';

/** A condition on the rate `t` and the round `r`: it is open to that requester, and its worker has room for more. */
export const IS_AVAILABLE = Prisma.sql`(
  NOT t.paused
  AND NOT EXISTS (
    SELECT FROM mutes
    WHERE worker_id = t.worker_id AND requester_id = r.requester_id AND (cause IS NOT NULL OR rest_ends_at > now())
    OFFSET 0)
  AND NOT EXISTS (${suspensionOf('t.worker_id')} OFFSET 0)
  AND t.at_once > (SELECT count(*) FROM offers WHERE worker_id = t.worker_id AND ${IS_OPEN_OFFER})
    + (SELECT count(*) FROM hires WHERE worker_id = t.worker_id AND status = 'hired' AND due_at IS NOT NULL))`;

/** A condition on a row with the columns of an offer: a block, or the suspension of either side, now rules it out. */
export function isCutOff(worker: `${string}.worker_id`, row: 'r' | 'o'): Prisma.Sql {
  const [workerId, requesterId, taskId] = [worker, `${row}.requester_id`, `${row}.task_id`].map(Prisma.raw);
  return Prisma.sql`(
    (SELECT count(*) FROM blocks WHERE worker_id = ${workerId} AND requester_id = ${requesterId} AND ended_at IS NULL)
    + (SELECT count(*) FROM exclusions
       WHERE account_id IN (${workerId}, ${requesterId}) AND (task_id IS NULL OR task_id = ${taskId}) AND ended_at IS NULL)
    > 0)`;
}

/** A condition on the offer `o`: since it was made, its worker has been hired for a task that its round rules out. */
export const IS_HIRED_ELSEWHERE = Prisma.sql`EXISTS (
  SELECT FROM rounds r JOIN briefs b ON b.id = r.brief_id,
    jsonb_array_elements_text(b.requirements -> 'notHiredFor') AS barring (task_id),
    LATERAL (
      SELECT FROM rounds c JOIN hires h ON h.round_id = c.id AND h.worker_id = o.worker_id
      WHERE c.task_id = barring.task_id::uuid LIMIT 1) AS hired
  WHERE r.id = o.round_id)`;

/** A condition on the bid `b` of the round `r`: its worker could not be given an offer now. */
export const IS_UNAVAILABLE = Prisma.sql`(
  ${isCutOff('b.worker_id', 'r')}
  OR NOT EXISTS (
    SELECT FROM rates t WHERE t.worker_id = b.worker_id AND t.currency = r.currency AND ${IS_AVAILABLE} OFFSET 0))`;
