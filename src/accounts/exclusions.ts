import { insertAll } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { withdrawOffers } from './withdrawn-offers.js';

/** Selects an account's running suspension, as a relation to include. */
export const SUSPENSION = { exclusions: { where: { taskId: null, endedAt: null } } } as const;

/** Blocks accounts from a task, or with no task suspends them, and ends their offers. Those already excluded stay so. */
export async function exclude(tx: Transaction, accountIds: string[], taskId: string | null): Promise<void> {
  if (accountIds.length === 0) return;
  const spells = accountIds.map((accountId) => ({ accountId, taskId }));
  await insertAll(tx, 'exclusions', spells, Prisma.sql`ON CONFLICT DO NOTHING`);
  const isTheirs = Prisma.sql`= ANY (${accountIds}::uuid[])`;
  await withdrawOffers(
    tx,
    taskId ? 'block' : 'suspension',
    taskId
      ? Prisma.sql`worker_id ${isTheirs} AND task_id = ${taskId}::uuid`
      : Prisma.sql`(worker_id ${isTheirs} OR requester_id ${isTheirs})`,
  );
}

export async function readmit(tx: Transaction, accountIds: string[], taskId: string | null): Promise<void> {
  await tx.$executeRaw`
    UPDATE exclusions SET ended_at = clock_timestamp()
    WHERE account_id = ANY (${accountIds}::uuid[]) AND task_id IS NOT DISTINCT FROM ${taskId}::uuid
      AND ended_at IS NULL`;
}

/** A query that has a row while the account in this column is suspended. */
export function suspensionOf(column: `${string}.${string}`): Prisma.Sql {
  return Prisma.sql`
    SELECT true FROM exclusions WHERE account_id = ${Prisma.raw(column)} AND task_id IS NULL AND ended_at IS NULL`;
}
