import {
  applyDecorators,
  type CallHandler,
  createParamDecorator,
  type ExecutionContext,
  type NestInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExcludeEndpoint } from '@nestjs/swagger';
import type { FastifyContextConfig, FastifyReply, FastifyRequest } from 'fastify';
import { map, type Observable } from 'rxjs';
import { setSessionCookie } from '../../../accounts/sessions.js';
import type { Visitor } from '../../../infrastructure/http/caller.js';
import { checkStorable } from '../../../infrastructure/http/json-body.js';
import { sendLingering } from '../../../infrastructure/http/linger.js';
import type { Problem } from '../../../infrastructure/http/problem.js';
import { Route } from '../../../infrastructure/http/route.js';
import type { Site } from '../../../infrastructure/site.js';
import { allowItems } from '../../parts/item.js';
import { addressOf } from '../../parts/parts.js';
import { problemView } from '../pages/problem.js';
import { NUMBER_KEYS_HASH } from '../view/labels.js';
import { type Done, pageOfView, type View } from '../view/layout.js';
/** The start of the address of every page, and all that a session's cookie is sent to. */
export const HOME = '/crew';
export const SESSIONS = { role: 'worker', cookie: 'crewbid_session', path: HOME } as const;

const LONGEST_QUERY_VALUE = 400;

export type Asked = Partial<Record<string, string>>;

export interface Redirect {
  location: string;
}

/** `session` starts one with its token, or with null, ends the browser's. */
export type Answer = (View | Redirect) & { session?: string | null };

declare module 'fastify' {
  interface FastifyInstance {
    site: Site;
  }
}

interface Access {
  /** Also for somebody who is signed out, or suspended. */
  isPublic?: boolean;
  anySite?: boolean;
  download?: boolean;
}

export function pageConfig({ isPublic, ...access }: Access = {}): FastifyContextConfig {
  return {
    ...access,
    who: isPublic ? 'anyone' : ['worker'],
    session: SESSIONS,
    form: true,
    takesBody: true,
    showProblem,
  };
}

class AnswerInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<Answer>): Observable<string> {
    return next.handle().pipe(map((answer) => render(context.switchToHttp().getResponse(), answer)));
  }
}

/** One of the workers' pages, or the target of its form. It returns an `Answer`, or with `download`, a file. */
export function CrewRoute(address: `${'GET' | 'POST'} /crew${string}`, access: Access = {}): MethodDecorator {
  return applyDecorators(
    Route(address, { who: 'anyone', summary: address, ownTransaction: true }),
    RouteConfig(pageConfig(access)),
    ApiExcludeEndpoint(),
    ...(access.download ? [] : [UseInterceptors(AnswerInterceptor)]),
  );
}

/** The address's query. Survey sites and mail programs add fields of their own, so none is refused for its name. */
export const Asking = createParamDecorator((_: unknown, context: ExecutionContext): Asked => {
  const { query } = context.switchToHttp().getRequest<FastifyRequest>();
  checkStorable(query, '');
  const fields = Object.entries(query as Record<string, string | string[]>);
  return Object.fromEntries(
    fields.map(([name, value]) => [name, [value].flat()[0].slice(0, LONGEST_QUERY_VALUE).toWellFormed()]),
  );
});

export function goTo(path: string, done?: Done): Redirect {
  return { location: addressOf(path, { done }) };
}

/** A page of ours to go on to, so that no link can send somebody elsewhere once they have signed in. */
export function ownPage(address: string | null | undefined): string | undefined {
  if (!address || !URL.canParse(address, 'http://own')) return undefined;
  const { host, pathname, search } = new URL(address, 'http://own');
  return host === 'own' && `${pathname}/`.startsWith(`${HOME}/`) ? pathname + search : undefined;
}

/** Sets the status and headers, and gives the body. */
export function render(reply: FastifyReply, answer: Answer): string {
  const { server, request } = reply;
  if (answer.session !== undefined) {
    const isSecure = server.site.url.startsWith('https:') || request.protocol === 'https';
    setSessionCookie(reply, SESSIONS, answer.session, isSecure);
  }
  void reply.type('text/html; charset=utf-8');
  if ('location' in answer) {
    void reply.status(303).header('location', answer.location);
    return '';
  }
  if (answer.showsItem) allowItems(reply, NUMBER_KEYS_HASH);
  void reply.status(answer.status ?? 200);
  const isSignedIn = answer.session === undefined ? request.caller !== undefined : answer.session !== null;
  const { done } = request.query as Asked;
  const visitor = request.caller as Visitor | undefined;
  return pageOfView(answer, {
    siteName: server.site.name,
    isSignedIn,
    isSuspended: !!visitor?.suspended,
    done,
  });
}

function showProblem(reply: FastifyReply, problem: Problem): void {
  const { method, url } = reply.request;
  const next = method === 'GET' && url !== HOME ? url : undefined;
  const answer =
    problem.code === 'unauthenticated'
      ? { location: addressOf('/crew/sign-in', { next }) }
      : problemView(problem);
  sendLingering(reply, render(reply, answer));
}
