import { PrismaPg } from '@prisma/adapter-pg';
import { describeError } from '../errors.js';
import { type Prisma, PrismaClient } from './generated/client.js';
import { createPool } from './pool.js';

export type Transaction = Prisma.TransactionClient;

const DEADLOCK_ATTEMPTS = 3;
const commitHooks = new WeakMap<Transaction, (() => void)[]>();

export class Database extends PrismaClient {
  constructor(databaseUrl: string, poolSize: number) {
    super({
      adapter: new PrismaPg(createPool(databaseUrl, poolSize), { disposeExternalPool: true }),
      errorFormat: 'minimal',
      // Prisma's defaults of 2 and 5 seconds would fail a busy pool and a large round.
      transactionOptions: { maxWait: 60_000, timeout: 600_000 },
    });
  }

  /** Runs `work` in one transaction, and again if PostgreSQL picked it to end a deadlock. */
  async transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const hooks: (() => void)[] = [];
      try {
        const result = await this.$transaction((tx) => {
          commitHooks.set(tx, hooks);
          return work(tx);
        });
        for (const hook of hooks) hook();
        return result;
      } catch (error) {
        if (attempt === DEADLOCK_ATTEMPTS || !/deadlock/i.test(describeError(error))) throw error;
      }
    }
  }
}

export function afterCommit(tx: Transaction, hook: () => void): void {
  const hooks = commitHooks.get(tx);
  if (!hooks) throw new Error('afterCommit needs a transaction begun by Database.transaction');
  hooks.push(hook);
}

/** The database's clock, which decides every deadline. Read it after taking the lock that it guards. */
export async function clock(tx: Transaction): Promise<Date> {
  const [{ now }] = await tx.$queryRaw<[{ now: Date }]>`SELECT clock_timestamp() AS now`;
  return now;
}

/** Prisma gives a code to only some of the ways in which pg and PostgreSQL report a lost server. */
const OUTAGES = [
  /ECONN|EPIPE|can't reach|timeout exceeded|unable to start a transaction/i,
  /connection (terminated|error)|closed the connection|terminating connection/i,
  /database system is|accepting connections|too many (clients|database)/i,
];

export function isUnreachable(error: unknown): boolean {
  const text = `${describeError(error)} ${(error as { code?: string } | undefined)?.code}`;
  return OUTAGES.some((pattern) => pattern.test(text));
}
