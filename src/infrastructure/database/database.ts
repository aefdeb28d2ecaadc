import { PrismaPg } from '@prisma/adapter-pg';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { type Decision, directly, type Statements, transactDirectly } from './direct.js';
import { isDeadlock } from './failures.js';
import { type Prisma, PrismaClient } from './generated/client.js';
import { createPool, type DatabaseTarget, type PoolOptions } from './pool.js';

export type Transaction = Prisma.TransactionClient;

const DEADLOCK_ATTEMPTS = 3;
const KEEP_ALIVE_MS = 250;
const commitHooks = new WeakMap<Transaction, (() => void)[]>();

export class Database extends PrismaClient {
  private readonly pool: pg.Pool;
  readonly direct: Statements;

  constructor(target: DatabaseTarget, options: PoolOptions) {
    const pool = createPool(target, options);
    super({
      adapter: new PrismaPg(pool, { disposeExternalPool: true, schema: target.schema }),
      errorFormat: 'minimal',
      // The pool already limits each wait. Prisma's defaults of 2 and 5 seconds would fail a busy pool or a large round.
      transactionOptions: { maxWait: 600_000, timeout: 3_600_000 },
    });
    this.pool = pool;
    this.direct = directly(pool);
  }

  /** Runs `work` in one transaction, and again if PostgreSQL picked it to end a deadlock. */
  transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return pastDeadlocks(async () => {
      const hooks: (() => void)[] = [];
      const result = await this.$transaction((tx) => {
        commitHooks.set(tx, hooks);
        return work(tx);
      });
      for (const hook of hooks) hook();
      return result;
    });
  }

  directTransaction<T>(decide: (tx: Statements) => Promise<Decision<T>>): Promise<T> {
    return pastDeadlocks(() => transactDirectly(this.pool, decide));
  }
}

async function pastDeadlocks<T>(transact: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await transact();
    } catch (error) {
      if (attempt === DEADLOCK_ATTEMPTS || !isDeadlock(error)) throw error;
    }
  }
}

/** Two connections apart from the rest, for the few statements that read or delete rows without a bound. */
export class PatientDatabase extends Database {
  constructor(target: DatabaseTarget) {
    super(target, { size: 2, statementMs: 75 * target.timeoutMs });
  }
}

export function afterCommit(tx: Transaction, hook: () => void): void {
  const hooks = commitHooks.get(tx);
  if (!hooks) throw new Error('afterCommit needs a transaction begun by Database.transaction');
  hooks.push(hook);
}

/** Waits for work that is done elsewhere, and keeps the server from ending the transaction as idle meanwhile. */
export async function keepingAlive<T>(tx: Transaction, work: Promise<T>): Promise<T> {
  const ended = work.then(
    () => true,
    () => true,
  );
  while (!(await Promise.race([ended, sleep(KEEP_ALIVE_MS, false)]))) await tx.$executeRaw`SELECT`;
  return work;
}

/** The database's clock, which decides every deadline. Read it after taking the lock that it guards. */
export async function clock(tx: Transaction): Promise<Date> {
  const [{ now }] = await tx.$queryRaw<[{ now: Date }]>`SELECT clock_timestamp() AS now`;
  return now;
}
