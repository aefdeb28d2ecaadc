import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { concatMap, type Observable } from 'rxjs';
import { Database, type Transaction } from '../database/database.js';
import { isId } from './fields.js';

/** Text is noted only where it is one of a few fixed words. Any other could be personal, and the log is for good. */
const FIXED_WORDS = new Set(['currency', 'decision', 'outcome', 'provider', 'layout', 'dueAt']);

/**
 * Notes a request in the operator's log, if it is theirs. `given` is its fields, and `answer` what it made or
 * changed.
 */
export async function noteIfOperator(
  tx: Transaction,
  request: FastifyRequest,
  answer?: unknown,
  given: unknown = request.body,
): Promise<void> {
  if (request.caller?.role !== 'operator') return;
  const named = { ...(answer as object), ...(request.params as object) } as Record<string, unknown>;
  const url = request.routeOptions.url ?? '';
  const subjectId = [named.id].find(isId);
  const isAccount = /\/(accounts|workers|requesters)\b/.test(url);
  const fields = Object.entries({ ...(request.query as object), ...(given as object) });
  await tx.operatorLogEntry.createMany({
    data: {
      action: `${request.method} ${url.replace(/:(\w+)/g, '{$1}')}`,
      subjectId,
      accountId: isAccount ? subjectId : [named.workerId, named.requesterId].find(isId),
      details: Object.fromEntries(fields.map(([name, value]) => [name, outlineOf(name, value)])),
    },
  });
}

function outlineOf(name: string, value: unknown): string | number | boolean | null {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return `${value.length} given`;
  return typeof value === 'string' && FIXED_WORDS.has(name) ? value : 'given';
}

/** For a read that shows bids or lets money be sent. It is noted before any of the answer goes out. */
@Injectable()
export class OperatorTrailInterceptor implements NestInterceptor {
  constructor(private readonly db: Database) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    return next
      .handle()
      .pipe(concatMap((answer: unknown) => noteIfOperator(this.db, request).then(() => answer)));
  }
}
