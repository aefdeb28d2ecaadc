// The workers whom a requester has hired.
import { MAX } from 'uuid';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { cursorOf, idAt, type Page, type PageQuery } from '../../infrastructure/http/page.js';

/** A page ends after this many times its size in hires, however few people they were. */
const MOST_SCANNED = 8;

/** A page of the ids of each worker's latest hire, the latest first. */
export async function listLatestHires(
  tx: Transaction,
  { id }: Caller,
  query: PageQuery,
): Promise<Page<string>> {
  const most = MOST_SCANNED * query.limit;
  const rows = await tx.$queryRaw<{ id: string; isLatest: boolean }[]>`
    SELECT id, (SELECT true FROM hires WHERE worker_id = h.worker_id AND id > h.id AND requester_id::text = ${id} LIMIT 1) IS NULL AS "isLatest"
    FROM hires h WHERE requester_id = ${id}::uuid AND id < ${idAt(query) ?? MAX}::uuid
    ORDER BY requester_id DESC, id DESC LIMIT ${most}`;
  const latest = rows.filter(({ isLatest }) => isLatest).map((row) => row.id);
  const data = latest.slice(0, query.limit);
  const last = latest.length > data.length ? data.at(-1) : rows.at(most - 1)?.id;
  return { data, nextCursor: last ? cursorOf(last) : null };
}

/** The names of those of these workers whom the requester has hired. They get no other's. */
export async function namesOfHired(
  tx: Transaction,
  { id }: Caller,
  workerIds: string[],
): Promise<Map<string, string>> {
  const rows = await tx.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM accounts a
    WHERE id = ANY (${workerIds}::uuid[])
      AND (SELECT true FROM hires WHERE worker_id = a.id AND requester_id::text = ${id} LIMIT 1)`;
  return new Map(rows.map((row) => [row.id, row.name]));
}
