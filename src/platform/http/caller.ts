import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { NIL } from 'uuid';

export const ROLES = ['requester', 'worker', 'operator'] as const;
export type Role = (typeof ROLES)[number];

/** Whose key a request carries. */
export interface Caller {
  id: string;
  role: Role;
}

/** The operator has no account. Their id is the nil UUID, which also owns the platform's books. */
export const OPERATOR: Caller = { id: NIL, role: 'operator' };

declare module 'fastify' {
  interface FastifyRequest {
    caller?: Caller;
  }
}

export const Who = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

/** A filter for rows that belong to a requester and a worker: each sees their own, and the operator all. */
export function ownedBy({ id, role }: Caller): { requesterId?: string; workerId?: string } {
  return { requester: { requesterId: id }, worker: { workerId: id }, operator: {} }[role];
}
