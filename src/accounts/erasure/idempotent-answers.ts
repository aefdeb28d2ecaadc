import type { Transaction } from '../../infrastructure/database/database.js';
import type { IdempotencyRecord } from '../../infrastructure/database/generated/client.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';

export const ERASED_NAME = 'Erased account';

type Json = Record<string, unknown>;

const BLANK: Json = {
  name: ERASED_NAME,
  workerName: ERASED_NAME,
  externalId: null,
  email: null,
  metadata: {},
  recipient: null,
  appealReason: null,
  declineReason: null,
  failureReason: null,
};
const BLANK_REQUESTER: Json = { requesterName: ERASED_NAME, metadata: {} };
const AT_ONCE = 50;

/** Other callers' records stay, less what is personal, since a repeat of their request must still do nothing. */
export async function scrubAnswers(tx: Transaction, accountId: string): Promise<void> {
  await tx.idempotencyRecord.deleteMany({ where: { callerId: accountId } });
  await tx.$executeRaw`
    UPDATE idempotency_records SET response = (response::jsonb || '{"text": "Erased"}')::text
    WHERE (caller_id, path) IN (
      SELECT unnest(ARRAY[worker_id, requester_id, ${OPERATOR.id}::uuid]), '/v1/hires/' || id || '/messages'
      FROM hires WHERE worker_id = ${accountId}::uuid OR requester_id = ${accountId}::uuid)`;
  const mentions = await tx.$queryRaw<Pick<IdempotencyRecord, 'callerId' | 'path' | 'key'>[]>`
    SELECT caller_id AS "callerId", path, key
    FROM idempotency_records
    WHERE ids_in(response) @> ARRAY[${accountId}::uuid]`;
  for (let start = 0; start < mentions.length; start += AT_ONCE) {
    for (const { callerId, path, key, response } of await tx.idempotencyRecord.findMany({
      where: { OR: mentions.slice(start, start + AT_ONCE) },
    })) {
      const scrubbed = JSON.stringify(
        JSON.parse(response, (_key, value: unknown) => scrub(value, accountId)),
      );
      if (scrubbed !== response)
        await tx.idempotencyRecord.updateMany({
          where: { callerId, path, key },
          data: { response: scrubbed },
        });
    }
  }
}

function scrub(value: unknown, accountId: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const view = value as Json;
  const blank =
    view.id === accountId || view.workerId === accountId
      ? BLANK
      : view.requesterId === accountId
        ? BLANK_REQUESTER
        : {};
  for (const field of Object.keys(blank)) if (field in view) view[field] = blank[field];
  return view;
}
