import { describeError } from '../errors.js';

/** A lost connection, exhausted resources, a cancelled statement, a deadlock, a time-out, or a read-only server. */
const OUTAGE_STATES = /^(08|53|57|40P01|55P03|25P03|25006)/;

/** Prisma gives a code to only some of the ways in which pg reports a lost server. */
const OUTAGE_WORDS = [
  /ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|can't reach|timeout exceeded|timed out|no answer within|unable to start a transaction/i,
  /connection (terminated|error)|closed the connection|terminating connection|not queryable/i,
  /database system is|accepting connections|too many (clients|database)/i,
];

interface Failure {
  code?: string;
  cause?: { originalCode?: string };
  meta?: { driverAdapterError?: Failure };
}

/** Whether the same request may well succeed in a moment. */
export function isUnreachable(error: unknown): boolean {
  const state = stateOf(error);
  const text = `${describeError(error)} ${state}`;
  return OUTAGE_STATES.test(state) || OUTAGE_WORDS.some((pattern) => pattern.test(text));
}

export function isDeadlock(error: unknown): boolean {
  return stateOf(error) === '40P01' || /deadlock/i.test(describeError(error));
}

/** PostgreSQL's own code where there is one, as its words depend on the server's language. */
function stateOf(error: unknown): string {
  const failure = (error ?? {}) as Failure;
  return String((failure.meta?.driverAdapterError ?? failure).cause?.originalCode ?? failure.code ?? '');
}
