import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Job } from 'bullmq';
import { Prisma } from '../database/generated/client.js';
import { describeError } from '../errors.js';
import { InjectLog, type Log } from '../log.js';
import { within } from '../time.js';
import { Vitals } from '../vitals.js';
import { QueueBackend } from './backend.js';
import { Chores } from './chores.js';
import { Sweep } from './sweep.js';
import { type QueueName, type TimerJob, Timers } from './timers.js';

const LOOK_MS = 3000;
const SAME_ERROR_MS = 10_000;
const STOP_MS = 60_000;

/** The lock is short so that a dead process's jobs move on soon. Running a job twice is harmless. */
export function ProcessesTimers(queue: QueueName, concurrency: number): ClassDecorator {
  return Processor(queue, {
    concurrency,
    lockDuration: 10_000,
    stalledInterval: 3000,
    runRetryDelay: 1000,
    drainDelay: 3,
  });
}

/** What every processor needs. */
@Injectable()
export class ProcessorContext {
  constructor(
    readonly backend: QueueBackend,
    readonly timers: Timers,
    readonly sweep: Sweep,
    readonly chores: Chores,
    readonly vitals: Vitals,
    @InjectLog() readonly log: Log,
  ) {}
}

/** A job only says "look at this row". `attend` must check, under a lock, that the row is really due. */
export abstract class TimerProcessor
  extends WorkerHost
  implements OnApplicationBootstrap, BeforeApplicationShutdown
{
  private lastError = { message: '', at: 0 };

  /** `dueRows` is what the sweep looks at, if not the whole table that has the queue's name. */
  protected constructor(
    protected readonly context: ProcessorContext,
    private readonly dueRows?: Prisma.Sql,
  ) {
    super();
  }

  protected abstract attend(id: string): Promise<void>;

  async onApplicationBootstrap(): Promise<void> {
    const { backend, sweep, chores, timers } = this.context;
    const queue = this.worker.name as QueueName;
    await backend.confirm(this.worker);
    sweep.watch(queue, this.dueRows ?? Prisma.raw(queue));
    this.noteProgress();
    chores.every(LOOK_MS, `queue of ${queue}`, async () => {
      if (backend.isAway) throw new Error('The queue is not answering');
      if ((await within(LOOK_MS, timers.queues[queue].getWaitingCount())) === 0) this.noteProgress();
    });
  }

  async process({ queueName, data }: Job<TimerJob>): Promise<void> {
    this.noteProgress();
    try {
      await this.attend(data.id);
    } catch (err) {
      this.context.log.error({ err, queue: queueName, id: data.id }, 'job failed');
      // The queue shows a job's error to operators, so it gets the summary alone.
      throw new Error(describeError(err), { cause: err });
    }
  }

  /**
   * Finishes the jobs under way, unless that would mean waiting for Redis to return. One that is cut short runs
   * again.
   */
  async beforeApplicationShutdown(): Promise<void> {
    await within(STOP_MS, this.worker.close(this.context.backend.isAway)).catch((err: unknown) =>
      this.context.log.warn({ err, queue: this.worker.name }, 'processor did not stop in time'),
    );
  }

  @OnWorkerEvent('error')
  onError(err: Error): void {
    const now = performance.now();
    if (err.message === this.lastError.message && now - this.lastError.at < SAME_ERROR_MS) return;
    this.lastError = { message: err.message, at: now };
    this.context.log.warn({ err, queue: this.worker.name }, 'processor error');
  }

  protected noteProgress(): void {
    this.context.vitals.note(`processor of ${this.worker.name}`);
  }
}
