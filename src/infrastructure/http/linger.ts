import type { FastifyReply } from 'fastify';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { within } from '../time.js';

const LINGER_MS = 30_000;

/**
 * Sends an answer that may come before the request's body has. Closing the connection then would break the client's
 * pipe, and it would never read the answer. So the answer goes out whole, and ends once the body has been thrown away.
 */
export function sendLingering(reply: FastifyReply, text: string): void {
  const { raw: request, headers } = reply.request;
  const hasBody = Number(headers['content-length']) > 0 || headers['transfer-encoding'] !== undefined;
  if (request.complete || !hasBody) return void reply.send(text);
  const answer = Buffer.from(text);
  void reply
    .header('content-length', answer.length)
    .send(Readable.from(thenDiscarding(answer, request), { objectMode: false }));
}

async function* thenDiscarding(answer: Buffer, request: IncomingMessage): AsyncIterable<Buffer> {
  yield answer;
  await within(LINGER_MS, finished(request.resume())).catch(() => request.socket.destroy());
}
