import {
  applyDecorators,
  type CallHandler,
  createParamDecorator,
  type ExecutionContext,
  type NestInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import { ApiExcludeEndpoint } from '@nestjs/swagger';
import type { FastifyContextConfig, FastifyReply, FastifyRequest } from 'fastify';
import { catchError, concatMap, type Observable, of } from 'rxjs';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { sendLingering } from '../../infrastructure/http/linger.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { Route } from '../../infrastructure/http/route.js';
import type { Answer } from './answer.js';
import { render } from './layout.js';
import { problemView } from './problem-page.js';
import { toSignIn } from './sessions.js';
import { siteOf, type SiteSpec } from './site-spec.js';

const LONGEST_QUERY_VALUE = 400;

export const OPERATOR_PAGE = { who: ['operator'], page: true } as const;

export interface Access {
  /** Also open to a visitor who is signed out or suspended. */
  isPublic?: boolean;
  /** Another site may send this form. */
  anySite?: boolean;
  /** The fields of this form that are kept as a draft on the server. `fate-*` stands for all that begin so. */
  draft?: readonly string[];
  /** The handler returns a file. */
  download?: boolean;
}

/** Makes the decorator that declares a site's pages and the targets of its forms. Each handler returns an `Answer`. */
export function routesOf<Home extends `/${string}`>(
  site: SiteSpec<Home>,
): (address: `${'GET' | 'POST'} ${Home}${string}`, access?: Access) => MethodDecorator {
  return (address, access = {}) =>
    applyDecorators(
      Route(address, { who: [], summary: address, ownTransaction: true, config: configOf(site, access) }),
      ApiExcludeEndpoint(),
      ...(access.download ? [] : [UseInterceptors(AnswerInterceptor)]),
    );
}

/** Tells the gate who may call a page, and the reader of bodies that it takes a form. */
export function configOf(site: SiteSpec, { isPublic, ...access }: Access = {}): FastifyContextConfig {
  const config = { ...access, siteSpec: site, form: true, takesBody: true };
  if (!site.sessions) return { ...config, ...OPERATOR_PAGE };
  const { role, cookie } = site.sessions;
  return {
    ...config,
    who: isPublic ? 'anyone' : [role],
    session: { role, cookie, path: site.home },
    takesQuery: true,
    showProblem,
  };
}

class AnswerInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<Answer>): Observable<string> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const site = siteOf(reply.request);
    return next.handle().pipe(
      // The operator gets a page only for a handler's problem, and the API's document for any other error.
      catchError((error: unknown) => {
        if (site.sessions || !(error instanceof Problem)) throw error;
        return of(problemView(site, error, reply.request));
      }),
      concatMap(async (answer) => {
        const { caller, server } = reply.request;
        const isPage = caller && !('location' in answer);
        return render(
          site,
          reply,
          answer,
          isPage ? await site.unreadIn?.(server.kit.db, caller.id) : undefined,
        );
      }),
    );
  }
}

/** A site with sessions shows every error as a page, even one from before the handler. */
function showProblem(reply: FastifyReply, problem: Problem): void {
  const site = siteOf(reply.request);
  const answer =
    problem.code === 'unauthenticated'
      ? toSignIn(site, reply.request)
      : problemView(site, problem, reply.request);
  sendLingering(reply, render(site, reply, answer));
}

export type Asked = Partial<Record<string, string>>;

/** The address's query. Survey sites and mail programs add fields of their own, so none is refused for its name. */
export const Asking = createParamDecorator((_: unknown, context: ExecutionContext): Asked => {
  const { query } = context.switchToHttp().getRequest<FastifyRequest>();
  checkStorable(query, '');
  const fields = Object.entries(query as Record<string, string | string[]>);
  return Object.fromEntries(
    fields.map(([name, value]) => [name, [value].flat()[0].slice(0, LONGEST_QUERY_VALUE).toWellFormed()]),
  );
});
