import type { components } from './generated/schema.js';

type ProblemDocument = components['schemas']['ProblemDocument'];

export type ProblemCode = ProblemDocument['code'];

/** The service refused a request. Match on `code`. */
export class CrewbidError extends Error {
  override readonly name = 'CrewbidError';
  readonly status: number;
  readonly code: ProblemCode;
  /** The fields at fault. */
  readonly errors: NonNullable<ProblemDocument['errors']>;
  /** The operator can find it in the log. */
  readonly requestId: string | null;

  /** `problem` is the answer's whole document. That of a proxy's error page is made up from its status. */
  constructor(
    response: Response,
    readonly problem: ProblemDocument,
  ) {
    super(problem.detail);
    this.status = response.status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
    this.requestId = response.headers.get('x-request-id');
  }
}

export function errorOf(response: Response, body: unknown): CrewbidError {
  if (typeof body === 'object' && body !== null && 'code' in body)
    return new CrewbidError(response, body as ProblemDocument);
  const { status, statusText: title } = response;
  const code = status >= 500 ? 'unavailable' : status === 429 ? 'rate_limited' : 'invalid_request';
  return new CrewbidError(response, {
    type: 'about:blank',
    title,
    status,
    code,
    detail: `The answer was ${status}, and not Crewbid's own.`,
  });
}
