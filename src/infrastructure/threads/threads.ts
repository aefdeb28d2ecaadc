import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type pg from 'pg';
import { Piscina } from 'piscina';
import { createPool, type DatabaseTarget } from '../database/pool.js';
import { type ShareLimits, Shares } from '../shares.js';
import { TimeoutError } from '../time.js';
import type { Order } from './entry.js';
import type { Question, Reply } from './queries.js';

const ENTRY = new URL('entry.js', import.meta.url);
/** For all threads together. Their statements are short, and the database packs one's rows while another's are read. */
const CONNECTIONS = 2;

interface LaneLimits extends ShareLimits {
  total: number;
  /** After this long the task's thread is ended. */
  runMs: number;
  /** Whether its threads leave the CPU to requests and small auctions first. */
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
  consensus: { ...FOR_REQUESTS, what: 'consensus runs', queue: 8, waitMs: MINUTE_MS, runMs: 5 * MINUTE_MS },
  imports: { ...FOR_REQUESTS, what: 'imports', queue: 8, runMs: 5 * MINUTE_MS },
} satisfies Record<string, LaneLimits>;

export type Lane = keyof typeof LANES;

/** Worker threads for whatever would hold up the event loop. A task is the default export of a `.thread` file. */
export class Threads {
  private readonly lanes = new Map<Lane, { pool: Piscina; shares: Shares }>();

  private readonly database: pg.Pool;

  constructor(target: DatabaseTarget) {
    this.database = createPool(target, { size: CONNECTIONS });
  }

  /** The task counts against the share that `holder` has of the lane. */
  run<Task extends (input: never) => unknown>(
    lane: Lane,
    holder: string,
    file: URL,
    input: Parameters<Task>[0],
  ): Promise<Awaited<ReturnType<Task>>> {
    const { pool, shares } = this.lanes.get(lane) ?? this.open(lane);
    const { runMs } = LANES[lane];
    return shares.run(holder, async (): Promise<Awaited<ReturnType<Task>>> => {
      let failure: unknown;
      const stop = new AbortController();
      const timer = setTimeout(() => stop.abort(), runMs);
      const { port1: own, port2: port } = new MessageChannel();
      own.on(
        'message',
        (question: Question) =>
          void this.answer(own, question).catch((error: unknown) => (failure ??= error)),
      );
      try {
        const order: Order = { file: file.href, input, port };
        return (await pool.run(order, { signal: stop.signal, transferList: [port] })) as Awaited<
          ReturnType<Task>
        >;
      } catch (error) {
        throw stop.signal.aborted ? new TimeoutError(runMs) : (failure ?? error);
      } finally {
        clearTimeout(timer);
        own.close();
      }
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.lanes.values()].map(({ pool }) => pool.destroy()));
    await this.database.end();
  }

  private async answer(port: MessagePort, { id, text, values }: Question): Promise<void> {
    const reply: Reply = { id };
    try {
      reply.rows = (await this.database.query<Record<string, unknown>>(text, values)).rows;
    } finally {
      port.postMessage(reply);
    }
  }

  private open(name: Lane): { pool: Piscina; shares: Shares } {
    const limits = LANES[name];
    const pool = new Piscina({
      filename: ENTRY.href,
      minThreads: 0,
      maxThreads: limits.total,
      niceIncrement: limits.yields && process.platform === 'linux' ? 10 : 0,
      // By default each thread would keep 48 MB for its new objects alone.
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
      // An idle thread ends, which hands the memory of a huge round back.
      idleTimeout: 30_000,
      // A thread that waits synchronously for its next task cannot collect its garbage.
      atomics: 'disabled',
    });
    const lane = { pool, shares: new Shares(limits) };
    this.lanes.set(name, lane);
    return lane;
  }
}
