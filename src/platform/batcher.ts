interface Waiting<Input, Output> {
  input: Input;
  resolve: (output: Output) => void;
  reject: (error: unknown) => void;
}

const MAX_BATCH = 500;

/**
 * Group commit. Each lane runs one batch at a time, and whatever arrives meanwhile forms its next.
 * A lone call waits for nothing, while a busy lane shares its round trips and holds one connection.
 */
export class Batcher<Input, Output> {
  private readonly lanes = new Map<string, Waiting<Input, Output>[]>();

  /** `run` answers in the order of its inputs. An Error among the answers fails that call alone. */
  constructor(private readonly run: (inputs: Input[], lane: string) => Promise<(Output | Error)[]>) {}

  submit(input: Input, lane = ''): Promise<Output> {
    return new Promise((resolve, reject) => {
      const waiting = this.lanes.get(lane);
      if (waiting) waiting.push({ input, resolve, reject });
      else void this.drain(lane, [{ input, resolve, reject }]);
    });
  }

  private async drain(lane: string, waiting: Waiting<Input, Output>[]): Promise<void> {
    this.lanes.set(lane, waiting);
    while (waiting.length > 0) {
      const batch = waiting.splice(0, MAX_BATCH);
      try {
        const outputs = await this.run(
          batch.map(({ input }) => input),
          lane,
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
    this.lanes.delete(lane);
  }
}
