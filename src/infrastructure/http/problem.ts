import { moneyWithCode } from '../../formats/money.js';

/** Every error code with its status. Programs match on these, so a code is never renamed or reused. */
export const PROBLEM_STATUS = {
  invalid_request: 400,
  unauthenticated: 401,
  insufficient_funds: 402,
  forbidden: 403,
  account_suspended: 403,
  requirement_not_met: 403,
  sealed: 403,
  not_found: 404,
  wrong_state: 409,
  round_not_open: 409,
  round_full: 409,
  limit_reached: 409,
  reference_reused: 409,
  nothing_to_pay: 409,
  external_id_taken: 409,
  email_taken: 409,
  too_large: 413,
  unsupported_media_type: 415,
  idempotency_key_reused: 422,
  rate_limited: 429,
  internal_error: 500,
  unavailable: 503,
} as const;

export type ProblemCode = keyof typeof PROBLEM_STATUS;

export type MoneyWriter = (minorUnits: number | bigint, currency: string) => string;

/** How the API writes an amount in a refusal: `125000 (1,250.00 USD)`, which is what to send and what that means. */
export const moneyToSend: MoneyWriter = (minorUnits, currency) =>
  `${minorUnits} (${moneyWithCode(minorUnits, currency)})`;

export interface FieldError {
  pointer: string;
  /** What is wrong, without the field as its subject: `is required`. */
  detail: string;
  /** Writes a detail that names amounts again, for a reader who types no minor units. The API does not send it. */
  detailWith?: (money: MoneyWriter) => string;
  /** Whole sentences for a page, where the detail uses the API's own words. It is a function, so the API does not send it. */
  plainly?: () => string;
}

export const MAX_FIELD_ERRORS = 100;

/** An error that the caller is told about, as an RFC 9457 problem document. */
export class Problem extends Error {
  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly errors?: FieldError[],
    /** What the problem is about, where the caller needs it. */
    readonly id?: string,
  ) {
    super(detail);
  }
}

export class InsufficientFunds extends Problem {
  constructor(
    detail: string,
    readonly funds: { currency: string; balance: number; shortfall: number },
  ) {
    super('insufficient_funds', detail);
  }
}

/** A rule of a round that a worker does not meet. */
export interface Unmet {
  rule: string;
  /** A sentence for the worker, which starts in lower case. */
  reason: string;
}

/** The reason alone, for a person, who has no use for the rule's name. */
export function reasonOf({ reason }: Unmet): string {
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

export class RequirementNotMet extends Problem {
  constructor(readonly unmet: Unmet) {
    super('requirement_not_met', `${unmet.rule}: ${unmet.reason}`);
  }
}

export function invalid(errors: FieldError[], code: ProblemCode = 'invalid_request'): Problem {
  const [{ pointer, detail }] = errors;
  const others = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  return new Problem(
    code,
    `${pointer.slice(1) || 'The body'}: ${detail}${others}`,
    errors.slice(0, MAX_FIELD_ERRORS),
  );
}

/** Give a detail that names amounts as a function, so that the API and the pages each write them in their own way. */
export function invalidField(
  pointer: string,
  detail: string | ((money: MoneyWriter) => string),
  plain?: string,
): Problem {
  const plainly = plain === undefined ? undefined : (): string => plain;
  if (typeof detail === 'string') return invalid([{ pointer, detail, plainly }]);
  return invalid([{ pointer, detail: detail(moneyToSend), detailWith: detail, plainly }]);
}

/** Also the answer for somebody else's resource, so that its existence stays private. */
export function notFound(thing: string): Problem {
  return new Problem('not_found', `There is no such ${thing}.`);
}

/** Extends an RFC 6901 pointer by one key. */
export function pointerTo(parent: string, key: string | number): string {
  return `${parent}/${String(key).slice(0, 100).toWellFormed().replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** Returns the problem with which a check fails, if it does, so that a page can leave out a button that would meet it. */
export function problemOf(check: Promise<unknown>): Promise<Problem | undefined> {
  return check.then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof Problem) return error;
      throw error;
    },
  );
}
