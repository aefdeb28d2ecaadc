// What the pages of a site with sessions do to let a visitor in and out.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { FRESH_MINUTES, sessionTokenIn, setSessionCookie } from '../../accounts/sessions.js';
import type { Visitor } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { Redirect } from './answer.js';
import { pathOf } from './drafts.js';
import { addressOf } from './parts/links.js';
import type { SiteSpec } from './site-spec.js';

export function sessionTokenOf(request: FastifyRequest): string | undefined {
  return sessionTokenIn(request, request.routeOptions.config.session!);
}

/** Gives the browser a session's token, or with null, removes its cookie. */
export function changeSession(reply: FastifyReply, token: string | null): void {
  const { protocol, routeOptions, server } = reply.request;
  const isSecure = server.kit.site.isSecure || protocol === 'https';
  setSessionCookie(reply, routeOptions.config.session!, token, isSecure);
}

/**
 * Leads a visitor who is signed out to the sign-in page, and from there back to their page. A form that keeps drafts
 * is sent on to `sign-in/again`, which holds its text meanwhile.
 */
export function toSignIn(site: SiteSpec, request: FastifyRequest): Redirect {
  const { method, url, routeOptions } = request;
  const signIn = `${site.home}/sign-in`;
  if (method !== 'POST')
    return { location: addressOf(signIn, { next: url === site.home ? undefined : url }) };
  const next = pageBefore(site, request);
  return routeOptions.config.draft
    ? { location: addressOf(`${signIn}/again`, { next, unsent: pathOf(request) }), resends: true }
    : { location: addressOf(signIn, { next, done: 'unsent' }), done: 'unsent' };
}

/** The page of this site from which a form was sent. A form that came back refused stands at its own path, under its page's. */
export function pageBefore(site: SiteSpec, { headers, server }: FastifyRequest): string | undefined {
  if (!headers.referer || !URL.canParse(headers.referer)) return undefined;
  const { pathname, search } = new URL(headers.referer);
  const route = server.findRoute({ method: 'GET', url: pathname });
  return ownPage(
    site,
    route && !('*' in route.params) ? pathname + search : pathname.replace(/\/[^/]*$/, ''),
  );
}

/** Returns the address only if it is on this site, so that no link can send a visitor elsewhere after signing in. */
export function ownPage({ home }: SiteSpec, address: string | null | undefined): string | undefined {
  if (!address || !URL.canParse(address, 'http://own')) return undefined;
  const { host, pathname, search } = new URL(address, 'http://own');
  return host === 'own' && `${pathname}/`.startsWith(`${home}/`) ? pathname + search : undefined;
}

export function refuseStale({ isFresh }: Visitor): void {
  if (!isFresh)
    throw new Problem(
      'forbidden',
      `For your safety, this needs a sign-in from the last ${FRESH_MINUTES} minutes.`,
    );
}
