import type { MessagePort } from 'node:worker_threads';
import { askThrough } from './queries.js';

export interface Order {
  /** The address of a `.thread` file. */
  file: string;
  input: unknown;
  port: MessagePort;
}

/** What every thread runs. */
export default async function runTask({ file, input, port }: Order): Promise<unknown> {
  askThrough(port);
  const task = (await import(file)) as { default: (input: unknown) => unknown };
  return task.default(input);
}
