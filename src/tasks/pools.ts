import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { IS_APPROVED_IN_FULL } from './hire-conditions.js';
import type { Requirements } from './requirements.js';

/** Workers whom a requirement names, as a query for their `id`. Other requirements may still bar them. */
export interface Pool {
  workers: Prisma.Sql;
  /** To follow their number. */
  description: string;
}

/** None if anybody may come. */
export function namedPools(taskId: string, { rosterOnly, approvedFor = [] }: Requirements): Pool[] {
  const roster = {
    workers: Prisma.sql`SELECT worker_id AS id FROM roster_entries WHERE task_id = ${taskId}::uuid`,
    description: 'are on the roster',
  };
  const approved = {
    workers: Prisma.sql`
      SELECT DISTINCT h.worker_id AS id FROM rounds c JOIN hires h ON h.round_id = c.id
      WHERE c.task_id = ANY (${approvedFor}::uuid[]) AND ${IS_APPROVED_IN_FULL}`,
    description: 'were approved for the tasks in approvedFor',
  };
  return [...(rosterOnly ? [roster] : []), ...(approvedFor.length > 0 ? [approved] : [])];
}

/** It stops counting at `most`. */
export async function countPool(tx: Transaction, { workers }: Pool, most: number): Promise<number> {
  const [{ count }] = await tx.$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (${workers} LIMIT ${most}) AS pool`;
  return count;
}
