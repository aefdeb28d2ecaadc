import type pg from 'pg';
import { Prisma } from './generated/client.js';
import { together } from './session.js';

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

/** What a transaction has decided: its result, and the one statement that it writes, if any. */
export interface Decision<T> {
  answer: T;
  write?: Prisma.Sql;
}

/** `decide` only locks and reads. Its first statement travels with the BEGIN, and its write with the COMMIT. */
export async function transactDirectly<T>(
  pool: pg.Pool,
  decide: (tx: Statements) => Promise<Decision<T>>,
): Promise<T> {
  const client = await pool.connect();
  let isBroken = false;
  try {
    const [, decision] = await together<unknown>(client, () => [
      client.query('BEGIN'),
      decide(directly(client)),
    ]);
    const { answer, write } = decision as Decision<T>;
    await together(client, () => [
      ...(write ? [client.query(write.text, write.values)] : []),
      client.query('COMMIT'),
    ]);
    return answer;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (isBroken = true));
    throw error;
  } finally {
    client.release(isBroken);
  }
}
