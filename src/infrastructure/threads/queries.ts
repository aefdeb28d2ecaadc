// A thread has no connection of its own. It asks the main thread, whose few connections all threads share.

import type { MessagePort } from 'node:worker_threads';

export interface Question {
  id: number;
  text: string;
  values: unknown[];
}

/** With no rows, the query has failed, and the main thread knows why. */
export interface Reply {
  id: number;
  rows?: Record<string, unknown>[];
}

let port: MessagePort;
let asked = 0;
const waiting = new Map<number, (reply: Reply) => void>();

/** A thread runs one task at a time, and each brings a port. */
export function askThrough(taskPort: MessagePort): void {
  port = taskPort.on('message', (reply: Reply) => waiting.get(reply.id)?.(reply));
  waiting.clear();
}

/** The rows come as pg reads them: Prisma takes several times as long over many. */
export async function query<Row>(text: string, values: unknown[]): Promise<Row[]> {
  const id = asked++;
  port.postMessage({ id, text, values } satisfies Question);
  const { rows } = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
  waiting.delete(id);
  if (!rows) throw new Error('A query failed');
  for (const row of rows) {
    for (const [name, value] of Object.entries(row))
      if (value instanceof Uint8Array) row[name] = Buffer.from(value.buffer, value.byteOffset, value.length);
  }
  return rows as Row[];
}
