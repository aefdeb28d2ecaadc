import { InjectQueue } from '@nestjs/bullmq';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Queue } from 'bullmq';
import { afterCommit, type Transaction } from '../database/database.js';
import { InjectLog, type Log } from '../log.js';
import { secondsAfter, within } from '../time.js';
import { QueueBackend } from './backend.js';

/** Each queue is the timer of the table with its name. A row's `due_at` says when it next needs a job. */
export const QUEUE_NAMES = ['rounds', 'hires', 'deliveries', 'payout_batches', 'mail'] as const;
export type QueueName = (typeof QUEUE_NAMES)[number];

export const JOB_STATES = ['waiting', 'active', 'delayed', 'failed', 'completed'] as const;
export type QueueDepth = { queue: QueueName } & Record<(typeof JOB_STATES)[number], number>;

export interface TimerJob {
  id: string;
}

export interface Due {
  id: string;
  dueAt: Date;
}

/** A job that fired a moment early by the database's clock would find nothing to do. */
const MARGIN_MS = 5;
/** A job that is wedged in the queue stands in for its row no longer than this. */
const PATIENCE_MS = 60_000;
/** A later deadline is left to the sweep, so that one which changes leaves no stale timer behind. */
export const LOOK_AHEAD_SECONDS = 2;
const COMMAND_MS = 10_000;

@Injectable()
export class Timers implements OnModuleInit {
  readonly queues: Record<QueueName, Queue<TimerJob>>;

  constructor(
    @InjectQueue('rounds') rounds: Queue<TimerJob>,
    @InjectQueue('hires') hires: Queue<TimerJob>,
    @InjectQueue('deliveries') deliveries: Queue<TimerJob>,
    @InjectQueue('payout_batches') batches: Queue<TimerJob>,
    @InjectQueue('mail') mail: Queue<TimerJob>,
    private readonly backend: QueueBackend,
    @InjectLog() private readonly log: Log,
  ) {
    this.queues = { rounds, hires, deliveries, payout_batches: batches, mail };
    for (const queue of Object.values(this.queues)) {
      queue.on('error', (err) => log.debug({ err, queue: queue.name }, 'queue error'));
    }
  }

  async onModuleInit(): Promise<void> {
    await Promise.all(Object.values(this.queues).map((queue) => this.backend.confirm(queue)));
  }

  /** Adds a job for each row, unless one for the same due time is still waiting or running. */
  async set(queue: QueueName, rows: Due[], now: Date): Promise<void> {
    const adding = this.queues[queue].addBulk(
      rows.map((row) => ({
        name: 'due',
        data: { id: row.id },
        opts: {
          delay: row.dueAt > now ? row.dueAt.getTime() - now.getTime() + MARGIN_MS : 0,
          deduplication: { id: timerKey(row, now) },
          removeOnComplete: 100,
          removeOnFail: 1000,
        },
      })),
    );
    await within(COMMAND_MS, adding);
  }

  /** Never waits for the queue and never fails: the sweep sets any timer that this one misses. */
  setAfterCommit(tx: Transaction, queue: QueueName, row: Due, now: Date): void {
    afterCommit(tx, () => this.offer(queue, [row], now));
  }

  /** The same, for rows that have committed. */
  offer(queue: QueueName, rows: Due[], now: Date): void {
    const near = rows.filter(({ dueAt }) => dueAt < secondsAfter(now, LOOK_AHEAD_SECONDS));
    if (near.length === 0 || this.backend.isAway) return;
    this.set(queue, near, now).catch((err: unknown) => this.log.warn({ err, queue }, 'timer not set'));
  }

  /** Returns null while the queue does not answer. */
  async depths(): Promise<QueueDepth[] | null> {
    if (this.backend.isAway) return null;
    const counts = QUEUE_NAMES.map(
      async (queue) => ({ queue, ...(await this.queues[queue].getJobCounts(...JOB_STATES)) }) as QueueDepth,
    );
    const answers = Promise.all([Promise.all(counts), this.backend.probe()]);
    return within(1500, answers).then(
      ([depths]) => depths,
      () => null,
    );
  }
}

export function timerKey({ id, dueAt }: Due, now: Date): string {
  const lateness = Math.max(0, Math.floor((now.getTime() - dueAt.getTime()) / PATIENCE_MS));
  return `${id}_${dueAt.getTime()}_${lateness}`;
}
