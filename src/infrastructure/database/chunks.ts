import type { Database, Transaction } from './database.js';
import { Prisma } from './generated/client.js';

const CHUNK_BYTES = 512 * 1024;
const CHUNK_ROWS = 2000;

export interface ChunkQuery {
  /** The tables and the condition: `hires h WHERE h.round_id = …`. */
  from: Prisma.Sql;
  /** A column that an index orders them by. Rows with the same key stay in one run. */
  key: Prisma.Sql;
  /** What one row weighs. `octet_length` of a text column costs nothing, however long the text. */
  bytes: Prisma.Sql;
}

/**
 * Splits rows of any size into runs of bounded weight, and yields each as a condition on the key. A run holds at least
 * one row. No connection is held in between, so a slow reader of an export costs nothing.
 */
export async function* chunksOf(db: Database, { from, key, bytes }: ChunkQuery): AsyncIterable<Prisma.Sql> {
  let after = Prisma.sql`true`;
  for (;;) {
    const [end] = await db.transaction(async (tx) => {
      await walkIndexes(tx);
      return tx.$queryRaw<{ last: unknown }[]>`
      SELECT key AS last FROM (
        SELECT key, sum(bytes) OVER (ORDER BY key ROWS UNBOUNDED PRECEDING) - bytes AS before
        FROM (
          SELECT ${key} AS key, ${bytes} AS bytes FROM ${from} AND ${after} ORDER BY ${key} LIMIT ${CHUNK_ROWS}
        ) AS ahead
      ) AS weighed WHERE before < ${CHUNK_BYTES} ORDER BY key DESC LIMIT 1`;
    });
    if (!end) return;
    yield Prisma.sql`${after} AND ${key} <= ${end.last}`;
    after = Prisma.sql`${key} > ${end.last}`;
  }
}

/**
 * Rows that were just added in bulk are not in the planner's statistics, and it would scan all of them for each
 * chunk.
 */
export async function walkIndexes(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true)`;
}
