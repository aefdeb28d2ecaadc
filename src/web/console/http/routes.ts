import {
  applyDecorators,
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  type StreamableFile,
  UseFilters,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeEndpoint } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { Html } from '../../../formats/html.js';
import { htmlPage } from '../../../infrastructure/http/download.js';
import { Problem, PROBLEM_STATUS } from '../../../infrastructure/http/problem.js';
import { Route } from '../../../infrastructure/http/route.js';
import { problemPage } from '../pages/problem.js';

export const OPERATOR_PAGE = { who: ['operator'], page: true } as const;

@Catch(Problem)
class ProblemPageFilter implements ExceptionFilter {
  catch(problem: Problem, host: ArgumentsHost): void {
    sendPage(host.switchToHttp().getResponse(), PROBLEM_STATUS[problem.code], problemPage(problem));
  }
}

/** A page, or the target of a form. Neither is part of the API. */
export function ConsoleRoute(address: `${'GET' | 'POST'} /admin/${string}`): MethodDecorator {
  const form = RouteConfig({ ...OPERATOR_PAGE, form: true, takesBody: true, takesQuery: false });
  return applyDecorators(
    Route(address, { ...OPERATOR_PAGE, summary: address, ownTransaction: true }),
    ...(address.startsWith('POST') ? [form] : []),
    ApiExcludeEndpoint(),
    UseFilters(ProblemPageFilter),
  );
}

export function sendPage(reply: FastifyReply, status: number, page: Html): void {
  void reply.status(status).type('text/html; charset=utf-8').send(page.toString());
}

export function show(page: Html): StreamableFile {
  return htmlPage(page.toString());
}
