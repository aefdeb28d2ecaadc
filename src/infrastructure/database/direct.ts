import type pg from 'pg';
import { Prisma } from '../../infrastructure/database/generated/client.js';

/** The part of a transaction that takes SQL. */
export interface Statements {
  $queryRaw<Rows>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $executeRaw(strings: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

/**
 * Hands Prisma's SQL straight to the driver, for the statements that every request or bid pays for.
 * The rows come as pg reads them, so a bigint is a string.
 */
export function directly(connection: pg.Pool | pg.PoolClient): Statements {
  const run = ({ text, values }: Prisma.Sql): Promise<pg.QueryResult> => connection.query(text, values);
  return {
    $queryRaw: async <Rows>(strings: TemplateStringsArray, ...values: unknown[]) =>
      (await run(Prisma.sql(strings, ...values))).rows as Rows,
    $executeRaw: async (strings, ...values) => (await run(Prisma.sql(strings, ...values))).rowCount ?? 0,
  };
}

export async function transactDirectly<T>(pool: pg.Pool, work: (tx: Statements) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  let isBroken = false;
  try {
    await client.query('BEGIN');
    const result = await work(directly(client));
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (isBroken = true));
    throw error;
  } finally {
    client.release(isBroken);
  }
}
