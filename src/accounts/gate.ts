import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Role } from '../infrastructure/http/caller.js';
import { Problem } from '../infrastructure/http/problem.js';
import { type KeyHolder, KeyHolders } from './key-holders.js';
import { hashKey, keyIn } from './keys.js';
import { OperatorKey } from './operator-key.js';
import { networkOf, RateLimit } from './rate-limit.js';

/** Decides who is calling and whether they may, before any of the body is read. */
@Injectable()
export class Gate {
  constructor(
    private readonly keyHolders: KeyHolders,
    private readonly operatorKey: OperatorKey,
    private readonly rateLimit: RateLimit,
  ) {}

  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    // A route that names nobody is the operator's alone.
    const { who = ['operator'], page = false, unmetered } = request.routeOptions.config;
    if (unmetered && who === 'anyone') return;
    const key = keyIn(request.headers.authorization, page);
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
    if (!who.includes(caller.role)) {
      throw new Problem(
        'forbidden',
        `This takes the key of the ${who.join(' or ')}; yours is the ${caller.role}'s.${caller.role === 'platform' && who.some((role) => role !== 'operator') ? ' To act as an account, send Crewbid-Account.' : ''}`,
      );
    }
    if (request.method === 'GET' || request.method === 'HEAD') return;
    if (caller.suspended)
      throw new Problem('account_suspended', 'This account is suspended, and can only read.');
    if (page && isCrossSite(request))
      throw new Problem('forbidden', 'Another site may not send this request.');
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
    if (named.length === 0) throw new Problem('unauthenticated', 'Crewbid-Account names no account.');
    if (fitting.length > 1) {
      throw new Problem(
        'invalid_request',
        'A requester and a worker have this external id. Say which, as in Crewbid-Account: worker ext:VALUE.',
      );
    }
    return fitting[0] ?? named[0];
  }
}

/** Browsers say where a request comes from. One with neither header is not from a browser. */
function isCrossSite({ headers, host }: FastifyRequest): boolean {
  const { 'sec-fetch-site': site, origin } = headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}
