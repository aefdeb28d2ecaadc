import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';

export interface ThreadData {
  databaseUrl: string;
}

/** Each has threads of its own, so that no rush of requests can hold a clearing up. */
type Lane = 'requests' | 'auctions';

/** Worker threads for whatever would hold up the event loop. A task is the default export of a `.thread` file. */
export class Threads {
  private readonly pools: Record<Lane, Piscina>;

  constructor(data: ThreadData) {
    this.pools = { requests: createThreadPool(data), auctions: createThreadPool(data) };
  }

  run<Task extends (input: never) => unknown>(
    file: URL,
    input: Parameters<Task>[0],
    lane: Lane = 'requests',
  ): Promise<Awaited<ReturnType<Task>>> {
    return this.pools[lane].run(input, { filename: file.href }) as Promise<Awaited<ReturnType<Task>>>;
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.destroy()));
  }
}

function createThreadPool(data: ThreadData): Piscina {
  return new Piscina({
    workerData: data,
    minThreads: 0,
    // At least two, so that one huge round holds up no other.
    maxThreads: Math.min(Math.max(availableParallelism(), 2), 4),
    // An idle thread ends, which hands the memory of a huge round back.
    idleTimeout: 30_000,
    // A thread that waits synchronously for its next task cannot look after its database connection.
    atomics: 'disabled',
  });
}
