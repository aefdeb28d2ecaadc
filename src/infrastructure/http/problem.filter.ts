import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { STATUS_CODES } from 'node:http';
import { isUnreachable } from '../database/failures.js';
import { describeError } from '../errors.js';
import { TimeoutError } from '../time.js';
import { sendLingering } from './linger.js';
import { InsufficientFunds, Problem, PROBLEM_STATUS } from './problem.js';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse(), error);
  }
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = asProblem(error, reply.request);
  const { code, message, errors, id } = problem;
  const status = PROBLEM_STATUS[code];
  if (status >= 500) reply.log.error({ err: error }, 'request failed');
  if ((status === 503 || status === 429) && !reply.hasHeader('retry-after'))
    void reply.header('retry-after', 1);
  void reply.status(status).removeHeader('content-disposition');
  const { showProblem } = reply.request.routeOptions.config ?? {};
  if (showProblem) return showProblem(reply, problem);
  void reply.type('application/problem+json; charset=utf-8');
  const funds = problem instanceof InsufficientFunds && problem.funds;
  const title = STATUS_CODES[status];
  sendLingering(
    reply,
    JSON.stringify({ type: 'about:blank', title, status, code, detail: message, errors, id, ...funds }),
  );
}

function asProblem(error: unknown, request: FastifyRequest): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof TimeoutError)
    return new Problem('unavailable', 'The request took too long. Try again shortly.');
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === 404 || status === 414) return noSuchRoute(request);
  if (status === 413) return new Problem('too_large', 'A body may be 1 MiB at most, and an import 20 MiB.');
  if (status === 415) return new Problem('unsupported_media_type', 'Send Content-Type: application/json.');
  if (status && status < 500) return new Problem('invalid_request', describeError(error));
  return isUnreachable(error)
    ? new Problem('unavailable', 'The database is busy or not answering. Try again shortly.')
    : new Problem('internal_error', 'The request failed. The operator can find its X-Request-Id in the log.');
}

function noSuchRoute({ server, url }: FastifyRequest): Problem {
  const methods = (['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const).filter((method) =>
    server.findRoute({ method, url }),
  );
  const hint = methods.length > 0 ? `This path takes ${methods.join(', ')}.` : 'They are listed at /docs.';
  return new Problem('not_found', `There is no such route. ${hint}`);
}
