import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { MAX, NIL } from 'uuid';
import type { Transaction } from '../database/database.js';
import type { AccountRole } from '../database/generated/enums.js';

export const ROLES = ['requester', 'worker', 'operator'] as const;
export type Role = (typeof ROLES)[number] | 'platform';
/** For what a platform's own server may do without acting as one of its users. */
export const WITH_PLATFORM = [...ROLES, 'platform'] as const;

/** Whose key a request carries. */
export interface Caller {
  id: string;
  role: Role;
  /** The request carries no key of the worker's, but the token of their hire with this id. */
  tokenFor?: string;
}

/** The operator has no account. Their id is the nil UUID, which also owns the platform's books. */
export const OPERATOR: Caller = { id: NIL, role: 'operator' };

/** The server of the site that Crewbid is part of. It has no account either. */
export const PLATFORM: Caller = { id: MAX, role: 'platform' };

/** Whose sessions a site takes, the name of their cookie, and the only path to which it is sent. */
export interface SessionScope {
  role: AccountRole;
  cookie: string;
  path: string;
}

/** An account that has signed in to a site's pages. */
export interface Visitor extends Caller {
  role: AccountRole;
  /** Another site signs them in, and keeps their address. */
  isManaged: boolean;
  suspended: boolean | null;
  /** Whether they signed in lately enough to change an address, or to leave. */
  isFresh: boolean;
  /** They have no key that they are known to have saved. */
  lacksKey: boolean;
}

/** A caller's change to the resource with this id, and the transaction in which it is made. */
export interface Change {
  tx: Transaction;
  caller: Caller;
  id: string;
}

declare module 'fastify' {
  interface FastifyRequest {
    caller?: Caller;
  }
}

export const Who = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

/**
 * A filter for rows that belong to a requester and a worker: each sees their own, the operator all, and the platform
 * none.
 */
export function ownedBy({ id, role }: Caller): { requesterId?: string; workerId?: string } {
  return {
    requester: { requesterId: id },
    worker: { workerId: id },
    operator: {},
    platform: { requesterId: id },
  }[role];
}
