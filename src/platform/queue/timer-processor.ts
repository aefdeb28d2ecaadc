import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import type { BeforeApplicationShutdown } from '@nestjs/common';
import type { Job } from 'bullmq';
import { describeError } from '../errors.js';
import type { Log } from '../log.js';
import type { QueueBackend } from './backend.js';
import type { QueueName, TimerJob } from './timers.js';

/** The lock is short so that a dead process's jobs move on soon. Running a job twice is harmless. */
export function ProcessesTimers(queue: QueueName, concurrency: number): ClassDecorator {
  return Processor(queue, { concurrency, lockDuration: 10_000, stalledInterval: 3000, runRetryDelay: 1000 });
}

/** A job only says "look at this row". `attend` must check, under a lock, that the row is really due. */
export abstract class TimerProcessor extends WorkerHost implements BeforeApplicationShutdown {
  protected constructor(
    private readonly backend: QueueBackend,
    private readonly log: Log,
  ) {
    super();
  }

  protected abstract attend(id: string): Promise<void>;

  async process({ queueName, data }: Job<TimerJob>): Promise<void> {
    try {
      await this.attend(data.id);
    } catch (err) {
      this.log.error({ err, queue: queueName, id: data.id }, 'job failed');
      // The queue shows a job's error to operators, so it gets the summary alone.
      throw new Error(describeError(err), { cause: err });
    }
  }

  /** Finishes the jobs under way, unless that would mean waiting for Redis to return. */
  beforeApplicationShutdown(): Promise<void> {
    return this.worker.close(this.backend.isAway);
  }

  @OnWorkerEvent('error')
  onError(err: Error): void {
    this.log.debug({ err }, 'processor error');
  }
}
