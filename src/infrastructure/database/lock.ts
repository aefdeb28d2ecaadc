import type { Transaction } from './database.js';
import { Prisma } from './generated/client.js';

type Table =
  | 'accounts'
  | 'chains'
  | 'deliveries'
  | 'hire_files'
  | 'hires'
  | 'mail'
  | 'offers'
  | 'payout_batches'
  | 'payouts'
  | 'rounds'
  | 'tasks'
  | 'webhooks'
  | 'workers';

/**
 * Locks a row until the transaction ends, and returns the database's clock as it stood once the
 * lock was held: undefined if there is no such row. Read the row afterwards, to see its latest state.
 */
export async function lockRow(tx: Transaction, table: Table, id: string): Promise<Date | undefined> {
  const rows = await tx.$queryRaw<{ now: Date }[]>`
    WITH locked AS MATERIALIZED (SELECT FROM ${Prisma.raw(table)} WHERE id = ${id}::uuid FOR NO KEY UPDATE)
    SELECT clock_timestamp() AS now FROM locked`;
  return rows[0]?.now;
}

/** Locks rows in the order of their ids, as every transaction must that changes several of one table. */
export async function lockRows(tx: Transaction, table: Table, ids: string[]): Promise<void> {
  if (ids.length > 0)
    await tx.$executeRaw`SELECT FROM ${Prisma.raw(table)} WHERE id = ANY (${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
}

/** Locks something that has no row yet, until the transaction ends. */
export async function lockName(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
