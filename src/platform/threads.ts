import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';

export interface ThreadData {
  databaseUrl: string;
}

/** Worker threads for whatever would hold up the event loop. A task is the default export of a `.thread` file. */
export class Threads {
  private readonly pool: Piscina;

  constructor(data: ThreadData) {
    this.pool = new Piscina({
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

  run<Task extends (input: never) => unknown>(
    file: URL,
    input: Parameters<Task>[0],
  ): Promise<Awaited<ReturnType<Task>>> {
    return this.pool.run(input, { filename: file.href }) as Promise<Awaited<ReturnType<Task>>>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
