import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { InjectLog, type Log } from '../log.js';
import { STALL_MS, Vitals } from '../vitals.js';

/** Work that repeats on the process's own clock, and so goes on when the queue has lost everything. */
@Injectable()
export class Chores implements BeforeApplicationShutdown {
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly vitals: Vitals,
    @InjectLog() private readonly log: Log,
  ) {
    // Each chore listens while it pauses, and Node takes more than ten listeners for a leak.
    setMaxListeners(0, this.stopping.signal);
  }

  /** A chore that has not succeeded for a while counts as stalled, so one pass must be short. */
  every(pauseMs: number, chore: string, work: () => Promise<unknown>): void {
    this.loops.push(this.loop(pauseMs, chore, work));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }

  private async loop(pauseMs: number, chore: string, work: () => Promise<unknown>): Promise<void> {
    const { signal } = this.stopping;
    const noteProgress = (): void => this.vitals.note(chore, 2 * pauseMs + STALL_MS);
    let failing = false;
    noteProgress();
    while (!signal.aborted) {
      try {
        await work();
        noteProgress();
        failing = false;
      } catch (err) {
        if (!failing) this.log.error({ err, chore }, 'chore failed, and will be tried until it succeeds');
        failing = true;
      }
      await setTimeout(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
