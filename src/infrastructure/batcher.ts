import { setImmediate } from 'node:timers/promises';
import { Problem } from './http/problem.js';
import { TimeoutError } from './time.js';

interface Waiting<Input, Output> {
  input: Input;
  since: number;
  resolve: (output: Output) => void;
  reject: (error: unknown) => void;
}

interface Lane<Input, Output> {
  waiting: Waiting<Input, Output>[];
  running: number;
}

export interface BatcherLimits {
  /** A call that has waited this long for its turn is not started. */
  waitMs: number;
  /** For batches that need no order: after this long, the next one starts beside the one that is stuck. */
  overtakeMs?: number;
}

const MAX_BATCH = 500;
const MAX_WAITING = 10_000;
const MAX_ABREAST = 4;

/**
 * Group commit. Each lane runs one batch at a time, and whatever arrives meanwhile forms its next.
 * A lone call waits for no other, while a busy lane shares its round trips and holds one connection.
 */
export class Batcher<Input, Output> {
  private readonly lanes = new Map<string, Lane<Input, Output>>();

  /** `run` returns its results in the order of its inputs. An Error among them fails that call alone. */
  constructor(
    private readonly limits: BatcherLimits,
    private readonly run: (inputs: Input[], lane: string) => Promise<(Output | Error)[]>,
  ) {}

  submit(input: Input, name = ''): Promise<Output> {
    const lane = this.lanes.get(name) ?? { waiting: [], running: 0 };
    if (lane.waiting.length >= MAX_WAITING) {
      return Promise.reject(new Problem('unavailable', 'Too many requests are waiting. Try again shortly.'));
    }
    return new Promise((resolve, reject) => {
      lane.waiting.push({ input, since: performance.now(), resolve, reject });
      this.lanes.set(name, lane);
      if (lane.running === 0) void this.drain(name, lane);
    });
  }

  private async drain(name: string, lane: Lane<Input, Output>): Promise<void> {
    const { overtakeMs } = this.limits;
    lane.running++;
    while (lane.waiting.length > 0) {
      // Calls come in bursts, and the first call of a burst would otherwise run without the rest.
      await setImmediate();
      const overtake = (): unknown => lane.running < MAX_ABREAST && this.drain(name, lane);
      const timer = overtakeMs === undefined ? undefined : setInterval(overtake, overtakeMs);
      await this.runBatch(name, lane.waiting.splice(0, MAX_BATCH));
      clearInterval(timer);
    }
    if (--lane.running === 0) this.lanes.delete(name);
  }

  private async runBatch(name: string, calls: Waiting<Input, Output>[]): Promise<void> {
    const { waitMs } = this.limits;
    const oldest = performance.now() - waitMs;
    for (const { since, reject } of calls) if (since < oldest) reject(new TimeoutError(waitMs));
    const batch = calls.filter(({ since }) => since >= oldest);
    if (batch.length === 0) return;
    try {
      const outputs = await this.run(
        batch.map(({ input }) => input),
        name,
      );
      batch.forEach(({ resolve, reject }, index) => {
        const output = outputs[index];
        if (output instanceof Error) reject(output);
        else resolve(output);
      });
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}
