import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { OPERATOR } from '../platform/http/caller.js';
import { Problem } from '../platform/http/problem.js';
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
    const caller = key ? await this.identify(hashKey(key)) : undefined;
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
        `This takes the key of the ${who.join(' or ')}; yours is the ${caller.role}'s.`,
      );
    }
    if (request.method === 'GET' || request.method === 'HEAD') return;
    if (caller.suspended)
      throw new Problem('account_suspended', 'This account is suspended, and can only read.');
    if (page && isCrossSite(request))
      throw new Problem('forbidden', 'Another site may not send this request.');
  }

  private identify(keyHash: string): KeyHolder | Promise<KeyHolder | undefined> {
    return this.operatorKey.matches(keyHash) ? OPERATOR : this.keyHolders.find(keyHash);
  }
}

/** Browsers say where a request comes from. One with neither header is not from a browser. */
function isCrossSite({ headers, host }: FastifyRequest): boolean {
  const { 'sec-fetch-site': site, origin } = headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}
