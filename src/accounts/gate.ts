import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Database } from '../infrastructure/database/database.js';
import type { Role, SessionScope } from '../infrastructure/http/caller.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { Settings } from '../infrastructure/settings.js';
import { findHireOf, isHireToken, noteTokenUsed } from './hire-tokens.js';
import { type KeyHolder, KeyHolders } from './key-holders.js';
import { hashKey, keyIn } from './keys.js';
import { OperatorKey } from './operator-key.js';
import { networkOf, RateLimit } from './rate-limit.js';
import { findVisitor, sessionTokenIn } from './sessions.js';

/** Decides who is calling and whether they may, before any of the body is read. */
@Injectable()
export class Gate {
  constructor(
    private readonly keyHolders: KeyHolders,
    private readonly operatorKey: OperatorKey,
    private readonly rateLimit: RateLimit,
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    // A route that names nobody is the operator's alone.
    const { who = ['operator'], page = false, unmetered, session, takesBody } = request.routeOptions.config;
    if (session) return this.admitVisitor(request, reply, session);
    if (unmetered && who === 'anyone') return;
    const key = keyIn(request.headers.authorization, page);
    if (key && isHireToken(key)) return this.admitTool(request, reply, key);
    const holder = key ? await this.identify(hashKey(key)) : undefined;
    const named = request.headers['crewbid-account'];
    const caller = holder && named !== undefined ? await this.actFor(holder, String(named), who) : holder;
    if (!unmetered || !caller) await this.rateLimit.count(caller?.id ?? networkOf(request.ip), reply);
    request.caller = caller;
    if (who === 'anyone' || request.is404) return;

    if (!caller) {
      void reply.header('www-authenticate', page ? 'Basic realm="Crewbid", charset="UTF-8"' : 'Bearer');
      throw new Problem(
        'unauthenticated',
        key ? 'The key is not valid.' : 'Send a key, as Authorization: Bearer KEY.',
      );
    }
    if (!who.includes(caller.role)) throw wrongRole(who, caller.role, named !== undefined);
    refuseIfSuspended(request, caller);
    if (page) refuseCrossSite(request, this.settings);
    if (page && takesBody !== undefined) refuseAsMedia(request);
  }

  /** A page that is open to anyone signs people in or out, which a suspension does not stop. */
  private async admitVisitor(
    request: FastifyRequest,
    reply: FastifyReply,
    scope: SessionScope,
  ): Promise<void> {
    const { who, anySite } = request.routeOptions.config;
    const token = sessionTokenIn(request, scope);
    const visitor = token ? await findVisitor(this.db.direct, token, scope.role) : undefined;
    await this.rateLimit.count(visitor?.id ?? networkOf(request.ip), reply);
    request.caller = visitor;
    if (!anySite) refuseCrossSite(request, this.settings);
    if (who === 'anyone') return;
    if (!visitor) throw new Problem('unauthenticated', 'Sign in first.');
    refuseIfSuspended(request, visitor);
  }

  /** A tool is counted by its hire, so that it cannot use up the requests of its worker. */
  private async admitTool(request: FastifyRequest, reply: FastifyReply, token: string): Promise<void> {
    const hire = await findHireOf(this.db.direct, token);
    const { origin, 'crewbid-account': named } = request.headers;
    const { takesToken } = request.routeOptions.config;
    // Whatever CORS_ORIGINS allows, only the tool's own pages may read an answer to its token.
    void reply.removeHeader('access-control-allow-origin');
    if (takesToken && origin && origin === hire?.origin)
      void reply.headers({
        'access-control-allow-origin': origin,
        'access-control-expose-headers': 'retry-after',
      });
    await this.rateLimit.count(hire?.id ?? networkOf(request.ip), reply);
    if (!hire?.isAtWork) {
      void reply.header('www-authenticate', 'Bearer');
      throw new Problem(
        'unauthenticated',
        hire ? 'The token works only while its hire is at work.' : 'The token is not valid.',
      );
    }
    if (!takesToken || named !== undefined)
      throw new Problem(
        'forbidden',
        'A token can only read its hire and its items, save answers, and submit.',
      );
    if (origin && origin !== hire.origin)
      throw new Problem('forbidden', 'Only the pages of the site in the hire’s workUrl may use its token.');
    if ((request.params as { id: string }).id.toLowerCase() !== hire.id) throw notFound('hire');
    request.caller = { id: hire.workerId, role: 'worker', tokenFor: hire.id };
    refuseIfSuspended(request, hire);
    await noteTokenUsed(this.db.direct, hire);
  }

  private identify(keyHash: string): KeyHolder | Promise<KeyHolder | undefined> {
    return this.operatorKey.holderOf(keyHash) ?? this.keyHolders.find(keyHash);
  }

  /** From here on the request is that account's own: its rights, its rate limit, its share and its idempotency keys. */
  private async actFor(
    holder: KeyHolder,
    header: string,
    who: readonly Role[] | 'anyone',
  ): Promise<KeyHolder> {
    if (holder.role !== 'platform')
      throw new Problem('forbidden', 'Only the platform’s key may send Crewbid-Account.');
    // Node reads a header as Latin-1, and clients send UTF-8.
    const [, role, name] = /^(?:(requester|worker) +)?(.*)$/s.exec(Buffer.from(header, 'latin1').toString())!;
    const named = (await this.keyHolders.findNamed(name)).filter((account) => !role || account.role === role);
    const fitting = named.length > 1 ? named.filter((account) => who.includes(account.role)) : named;
    if (named.length === 0)
      throw new Problem(
        'unauthenticated',
        'Crewbid-Account names no account. An external id needs ext: before it.',
      );
    if (fitting.length > 1) {
      throw new Problem(
        'invalid_request',
        'A requester and a worker have this external id. Say which, as in Crewbid-Account: worker ext:VALUE.',
      );
    }
    return fitting[0] ?? named[0];
  }
}

function wrongRole(who: readonly Role[], role: Role, isActing: boolean): Problem {
  const refusal = `This takes the key of the ${who.join(' or ')}; yours is the ${role}'s.`;
  if (isActing && who.includes('platform'))
    return new Problem('forbidden', `${refusal} To act as the platform, leave Crewbid-Account out.`);
  if (role === 'platform' && who.some((other) => other !== 'operator'))
    return new Problem('forbidden', `${refusal} To act as an account, send Crewbid-Account.`);
  return new Problem('forbidden', refusal);
}

function isRead({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD';
}

function refuseIfSuspended(request: FastifyRequest, { suspended }: Pick<KeyHolder, 'suspended'>): void {
  if (suspended && !isRead(request))
    throw new Problem('account_suspended', 'This account is suspended, and can only read.');
}

function refuseCrossSite(request: FastifyRequest, { publicUrl }: Settings): void {
  if (!isRead(request) && isCrossSite(request, publicUrl))
    throw new Problem('forbidden', 'Another site may not send this request.');
}

/**
 * The console shows items' pictures, whose addresses a requester chooses. Fetching a batch's file, for one, has
 * effects.
 */
function refuseAsMedia({ headers }: FastifyRequest): void {
  if (['image', 'audio', 'video'].includes(String(headers['sec-fetch-dest'])))
    throw new Problem('forbidden', 'This is no picture or sound.');
}

/** Browsers say where a request comes from. One with neither header is not from a browser. */
function isCrossSite({ headers, host }: FastifyRequest, publicUrl: string | undefined): boolean {
  const { 'sec-fetch-site': site, origin } = headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (origin === undefined || origin === publicUrl) return false;
  // A proxy may drop the port from Host. Under the public name, Host therefore cannot tell our pages from a neighbour's.
  if (publicUrl && new URL(publicUrl).hostname === host) return true;
  return !(URL.canParse(origin) && new URL(origin).host === host);
}
