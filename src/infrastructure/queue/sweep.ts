import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { Prisma } from '../database/generated/client.js';
import { QueueBackend } from './backend.js';
import { Chores } from './chores.js';
import { type Due, LOOK_AHEAD_SECONDS, type QueueName, timerKey, Timers } from './timers.js';

export const SWEEP_CHORE = 'sweep of';

const PAUSE_MS = 1000;
const ROWS_PER_PASS = 1000;
/** A backlog is offered to the queue again only this often, which keeps the sweep cheap under load. */
const REMINDER_MS = 5000;

/** PostgreSQL is the truth and the queue only a timer: the sweep gives every row that is due a job. */
@Injectable()
export class Sweep {
  private readonly offeredAt = new Map<string, number>();

  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
    private readonly backend: QueueBackend,
    private readonly chores: Chores,
  ) {}

  /** `rows` is a table or a subquery with the columns `id` and `due_at`. */
  watch(queue: QueueName, rows: Prisma.Sql): void {
    this.chores.every(PAUSE_MS, `${SWEEP_CHORE} ${queue}`, () => this.pass(queue, rows));
  }

  private async pass(queue: QueueName, source: Prisma.Sql): Promise<void> {
    if (this.backend.isAway) throw new Error('The queue is not answering');
    const rows = await this.db.$queryRaw<(Due & { now: Date })[]>`
      SELECT id, due_at AS "dueAt", now() FROM ${source} AS due
      WHERE due_at < now() + make_interval(secs => ${LOOK_AHEAD_SECONDS})
      ORDER BY due_at LIMIT ${ROWS_PER_PASS}`;

    for (const [key, time] of this.offeredAt) {
      if (performance.now() - time > REMINDER_MS) this.offeredAt.delete(key);
    }
    const fresh = rows.filter((row) => !this.offeredAt.has(timerKey(row, row.now)));
    if (fresh.length === 0) return;
    await this.timers.set(queue, fresh, fresh[0].now);
    for (const row of fresh) {
      if (row.dueAt <= row.now) this.offeredAt.set(timerKey(row, row.now), performance.now());
    }
  }
}
