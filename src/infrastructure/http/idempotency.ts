import type { FastifyRequest } from 'fastify';
import { createHash } from 'node:crypto';
import type { Transaction } from '../database/database.js';
import type { Prisma } from '../database/generated/client.js';
import { Problem } from './problem.js';
import { isJsonObject } from '../../formats/json-file.js';

const KEEP_DAYS = 7;
const FORGET_AT_ONCE = 20_000;

export interface IdempotentRequest {
  callerId: string;
  path: string;
  key: string;
  /** The same key as release 1.0.0 stored it, if it came in quotes. */
  quotedKey: string;
  bodyHash: string;
}

export function idempotentRequest(request: FastifyRequest): IdempotentRequest | undefined {
  const key = request.headers['idempotency-key'];
  const { config, url = '' } = request.routeOptions;
  if (key === undefined || !request.caller || !config.idempotent) return undefined;
  if (typeof key !== 'string' || !/^[ -~]{1,255}$/.test(key)) {
    throw new Problem('invalid_request', 'The Idempotency-Key header must be 1 to 255 ASCII characters.');
  }
  const params = request.params as Record<string, string>;
  // The header's standard form is a quoted string, and many clients leave the quotes out.
  const bare = /^"(.+)"$/.exec(key)?.[1].replace(/\\(["\\])/g, '$1') ?? key;
  return {
    callerId: request.caller.tokenFor ?? request.caller.id,
    path: url.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(params[name].toLowerCase())),
    key: bare,
    quotedKey: JSON.stringify(bare),
    bodyHash: createHash('sha256')
      .update(JSON.stringify(request.body ?? {}, sortKeys))
      .digest('hex'),
  };
}

/**
 * Claims the key, or replays its answer. A twin request waits on the claim until this transaction
 * ends. A request that fails rolls its claim back with everything else, and so can be tried again.
 */
export async function runOnce(
  tx: Transaction,
  request: IdempotentRequest,
  handle: () => Promise<unknown>,
): Promise<{ response: unknown; replayed: boolean }> {
  const { callerId, path, key, quotedKey, bodyHash } = request;
  const claimed = await tx.$executeRaw`
    INSERT INTO idempotency_records (caller_id, path, key, body_hash, response)
    SELECT ${callerId}::uuid, ${path}, ${key}, ${bodyHash}, '' WHERE NOT EXISTS (
      SELECT FROM idempotency_records WHERE caller_id = ${callerId}::uuid AND path = ${path} AND key = ${quotedKey}
    ) ON CONFLICT DO NOTHING`;
  if (claimed === 1) {
    const response = await handle();
    await tx.idempotencyRecord.updateMany({
      where: { callerId, path, key },
      data: { response: JSON.stringify(response ?? null) },
    });
    return { response, replayed: false };
  }
  const first = await tx.idempotencyRecord.findFirstOrThrow({ where: recordOf(request) });
  if (first.bodyHash !== bodyHash) {
    throw new Problem('idempotency_key_reused', 'This Idempotency-Key was already used with another body.');
  }
  return { response: JSON.parse(first.response), replayed: true };
}

/** Whether the request's key has been used, which can be told before its body is read. */
export async function isRepeat(tx: Transaction, request: FastifyRequest): Promise<boolean> {
  const given = idempotentRequest(request);
  return given !== undefined && (await tx.idempotencyRecord.count({ where: recordOf(given) })) > 0;
}

function recordOf({ callerId, path, key, quotedKey }: IdempotentRequest): Prisma.IdempotencyRecordWhereInput {
  return { callerId, path, key: { in: [key, quotedKey] } };
}

export function forgetOldKeys(tx: Transaction): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM idempotency_records WHERE ctid = ANY (ARRAY(
      SELECT ctid
      FROM idempotency_records
      WHERE created_at < now() - make_interval(days => ${KEEP_DAYS}) LIMIT ${FORGET_AT_ONCE}))`;
}

function sortKeys(_key: string, value: unknown): unknown {
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
