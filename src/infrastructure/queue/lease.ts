import type { Statements } from '../database/direct.js';
import { Prisma } from '../database/generated/client.js';
import type { QueueName } from './timers.js';

/** Another job has taken the row over, or it has been called off. */
export class LeaseLost extends Error {}

/**
 * Keeps other jobs off a row by moving its `due_at` ahead, so that it falls due again if the process dies.
 * A lease covers one wait on the outside world. Renew it before each.
 */
export class Lease {
  private constructor(
    private readonly table: QueueName,
    readonly id: string,
    private readonly seconds: number,
    private endsAt: Date,
  ) {}

  /** Returns undefined unless the row is due. */
  static async take(
    db: Statements,
    table: QueueName,
    id: string,
    seconds: number,
  ): Promise<Lease | undefined> {
    const endsAt = await putOff(db, table, id, seconds, Prisma.sql`due_at <= now()`);
    return endsAt && new Lease(table, id, seconds, endsAt);
  }

  /** @throws LeaseLost */
  async renew(db: Statements): Promise<void> {
    const endsAt = await putOff(db, this.table, this.id, this.seconds, Prisma.sql`due_at = ${this.endsAt}`);
    if (!endsAt) throw new LeaseLost();
    this.endsAt = endsAt;
  }

  /** A lease that has run out still holds, until another job takes the row. */
  holds({ dueAt }: { dueAt: Date | null }): boolean {
    return dueAt?.getTime() === this.endsAt.getTime();
  }
}

async function putOff(
  db: Statements,
  table: QueueName,
  id: string,
  seconds: number,
  condition: Prisma.Sql,
): Promise<Date | undefined> {
  const rows = await db.$queryRaw<{ endsAt: Date }[]>`
    UPDATE ${Prisma.raw(table)} SET due_at = clock_timestamp() + make_interval(secs => ${seconds})
    WHERE id = ${id}::uuid AND ${condition}
    RETURNING due_at AS "endsAt"`;
  return rows.at(0)?.endsAt;
}
