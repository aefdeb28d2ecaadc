import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { DatabaseTarget } from './database/pool.js';
import { type ShareLimits, Shares } from './shares.js';
import { TimeoutError } from './time.js';

export interface ThreadData {
  database: DatabaseTarget;
}

interface LaneLimits extends ShareLimits {
  total: number;
  /** After this long the task's thread is ended. */
  runMs: number;
  /** Whether the processor goes to requests and small auctions first. */
  yields: boolean;
}

const MINUTE_MS = 60_000;
const FOR_REQUESTS = { total: 2, each: 1, waitMs: 15_000, yields: true };
const CORES = Math.min(Math.max(availableParallelism(), 2), 4);

/** Each lane has threads of its own, so that a rush in one holds up no other. */
const LANES = {
  auctions: {
    what: 'auctions',
    total: CORES,
    each: CORES,
    queue: 100,
    waitMs: MINUTE_MS,
    runMs: MINUTE_MS,
    yields: false,
  },
  'large auctions': {
    what: 'large auctions',
    total: 2,
    each: 1,
    queue: 0,
    waitMs: 0,
    runMs: 30 * MINUTE_MS,
    yields: true,
  },
  explanations: { ...FOR_REQUESTS, what: 'explanations of this round', queue: 200, runMs: MINUTE_MS },
  reports: { ...FOR_REQUESTS, what: 'reports', queue: 8, runMs: 5 * MINUTE_MS },
  imports: { ...FOR_REQUESTS, what: 'imports', queue: 8, runMs: 5 * MINUTE_MS },
} satisfies Record<string, LaneLimits>;

export type Lane = keyof typeof LANES;

/** Worker threads for whatever would hold up the event loop. A task is the default export of a `.thread` file. */
export class Threads {
  private readonly lanes = new Map<Lane, { pool: Piscina; shares: Shares }>();

  constructor(private readonly data: ThreadData) {}

  /** `holder` is whose share of the lane the task takes. */
  run<Task extends (input: never) => unknown>(
    lane: Lane,
    holder: string,
    file: URL,
    input: Parameters<Task>[0],
  ): Promise<Awaited<ReturnType<Task>>> {
    const { pool, shares } = this.lanes.get(lane) ?? this.open(lane);
    const { runMs } = LANES[lane];
    return shares.run(holder, async (): Promise<Awaited<ReturnType<Task>>> => {
      const stop = new AbortController();
      const timer = setTimeout(() => stop.abort(), runMs);
      try {
        return (await pool.run(input, { filename: file.href, signal: stop.signal })) as Awaited<
          ReturnType<Task>
        >;
      } catch (error) {
        throw stop.signal.aborted ? new TimeoutError(runMs) : error;
      } finally {
        clearTimeout(timer);
      }
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.lanes.values()].map(({ pool }) => pool.destroy()));
  }

  private open(name: Lane): { pool: Piscina; shares: Shares } {
    const limits = LANES[name];
    const pool = new Piscina({
      workerData: this.data,
      minThreads: 0,
      maxThreads: limits.total,
      niceIncrement: limits.yields && process.platform === 'linux' ? 10 : 0,
      // By default each thread would keep 48 MB for its new objects alone.
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
      // An idle thread ends, which hands the memory of a huge round back.
      idleTimeout: 30_000,
      // A thread that waits synchronously for its next task cannot look after its database connection.
      atomics: 'disabled',
    });
    const lane = { pool, shares: new Shares(limits) };
    this.lanes.set(name, lane);
    return lane;
  }
}
