import {
  type CallHandler,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Database, type Transaction } from '../database/database.js';
import type { Change } from './caller.js';
import { idempotentRequest, runOnce } from './idempotency.js';
import { noteIfOperator } from './operator-trail.js';
import { readId } from './validation.pipe.js';

const transactions = new WeakMap<FastifyRequest, Transaction>();

/** Runs a route in one transaction, which also holds its idempotency record. */
@Injectable()
export class TransactionInterceptor implements NestInterceptor {
  constructor(private readonly db: Database) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const http = context.switchToHttp();
    return from(runRoute(this.db, http.getRequest(), http.getResponse(), () => lastValueFrom(next.handle())));
  }
}

/**
 * Runs a request's change in one transaction, at most once for each Idempotency-Key, and with its line in the
 * operator's log.
 */
export function runRoute<T>(
  db: Database,
  request: FastifyRequest,
  reply: FastifyReply,
  handle: (tx: Transaction) => Promise<T>,
): Promise<T> {
  const idempotent = idempotentRequest(request);
  return db.transaction(async (tx) => {
    transactions.set(request, tx);
    const change = async (): Promise<T> => {
      const answer = await handle(tx);
      await noteIfOperator(tx, request, answer);
      return answer;
    };
    if (!idempotent) return change();
    const { response, replayed } = await runOnce(tx, idempotent, change);
    if (replayed) void reply.header('idempotent-replayed', 'true');
    return response as T;
  });
}

/** The request's transaction. Use it for every query: asking the pool for a second connection can deadlock. */
export const Tx = createParamDecorator((_: unknown, context: ExecutionContext) =>
  transactions.get(context.switchToHttp().getRequest()),
);

/** The same, with the caller and the `id` in the path. */
export const Changing = createParamDecorator((_: unknown, context: ExecutionContext): Change => {
  const request = context.switchToHttp().getRequest<FastifyRequest<{ Params: { id: string } }>>();
  return { tx: transactions.get(request)!, caller: request.caller!, id: readId(request.params.id) };
});
