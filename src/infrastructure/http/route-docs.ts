import type { Type } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { STATUS_CODES } from 'node:http';
import type { Role } from './caller.js';
import {
  CURRENCY,
  Field,
  ID,
  Nested,
  NULLABLE,
  oneOf,
  OPTIONAL,
  type Rule,
  text,
  TOTAL,
  whole,
  WORKER_REFERENCE,
} from './fields.js';
import { PROBLEM_STATUS, type ProblemCode } from './problem.js';

export interface RouteDocs {
  summary: string;
  details?: string;
  status?: number;
  /** A DTO, `[DTO]` for a page of them, or a media type. */
  returns?: Type | [Type] | `text/${string}` | 'application/x-ndjson' | 'application/octet-stream';
  /** The errors that are this route's own. Those that follow from its shape are added. */
  problems?: ProblemCode[];
}

interface RouteShape {
  path: string;
  who: readonly Role[] | 'anyone';
  takesToken?: boolean;
  page?: boolean;
  unmetered?: boolean;
  idempotent: boolean;
  writes: boolean;
}

class FieldError {
  @Field('An RFC 6901 pointer into the body or the query.', text(1000, '/amount', 0))
  pointer!: string;

  @Field('What is wrong with it.', text(1000, 'is required'))
  detail!: string;
}

class ProblemDocument {
  @Field('Always `about:blank`: match on `code`.', oneOf(['about:blank']))
  type!: string;

  @Field('The name of the status.', text(100, 'Bad Request'))
  title!: string;

  @Field('The HTTP status.', whole(400, 599))
  status!: number;

  @Field('A stable name for the error.', oneOf(Object.keys(PROBLEM_STATUS)))
  code!: string;

  @Field('The cause, for people.', text(2000, 'amount: is required'))
  detail!: string;

  @Nested('The fields at fault, at most 100.', [FieldError], OPTIONAL)
  errors?: FieldError[];

  @Field('With `external_id_taken`, the account that has it.', ID, OPTIONAL)
  id?: string;

  @Field('With `insufficient_funds`, the available balance.', TOTAL, OPTIONAL)
  balance?: number;

  @Field('With `insufficient_funds`, how much more it takes.', TOTAL, OPTIONAL)
  shortfall?: number;

  @Field('The currency of those two.', CURRENCY, OPTIONAL)
  currency?: string;
}

export function documentRoute(docs: RouteDocs, shape: RouteShape): MethodDecorator[] {
  const { who, path, page, idempotent } = shape;
  const token = shape.takesToken ? ' It also takes the hire’s token, while the hire is at work.' : '';
  const access = who === 'anyone' ? 'Needs no key.' : `Keys: ${who.join(', ')}.${token}`;
  const schemes = who === 'anyone' ? [] : ['bearer', ...(page ? ['basic'] : [])];
  return [
    swagger.ApiOperation({
      summary: docs.summary,
      description: [docs.details, access].filter(Boolean).join('\n\n'),
      security: schemes.map((scheme) => ({ [scheme]: [] })),
    }),
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => {
      const { example, ...schema } = (PARAMETERS[name] ?? ID).schema;
      return swagger.ApiParam({ name, schema, example });
    }),
    ...(idempotent ? [IDEMPOTENCY_HEADER] : []),
    ...(who !== 'anyone' && (who.includes('requester') || who.includes('worker')) ? [ACCOUNT_HEADER] : []),
    ...documentAnswer(docs),
    swagger.ApiExtraModels(ProblemDocument),
    ...documentProblems([...commonProblems(shape), ...(docs.problems ?? [])]),
  ];
}

/** Any other parameter of a path is an id. */
const PARAMETERS: Partial<Record<string, Rule>> = {
  workerId: WORKER_REFERENCE,
  currency: CURRENCY,
  key: text(100, 'country'),
};

const IDEMPOTENCY_HEADER = swagger.ApiHeader({
  name: 'Idempotency-Key',
  required: false,
  description: 'A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`.',
  schema: { type: 'string', maxLength: 255, example: 'order-1042' },
});

const ACCOUNT_HEADER = swagger.ApiHeader({
  name: 'Crewbid-Account',
  required: false,
  description: 'With the platform’s key: the account to act as, by its id or by `ext:` and its external id.',
  schema: { type: 'string', example: 'ext:user-1042' },
});

const pageTypes = new Map<Type, Type>();

/** A page of `HireView` is a `HirePage`. */
function pageTypeOf(item: Type): Type {
  const known = pageTypes.get(item);
  if (known) return known;
  @swagger.ApiSchema({ name: `${item.name.replace(/View$/, '')}Page` })
  class PageView {
    @Nested('The items of this page.', [item])
    data!: unknown[];

    @Field('Pass it as `cursor` to get the next page. Null on the last.', text(100, 'MTA0Mg'), NULLABLE)
    nextCursor!: string | null;
  }
  pageTypes.set(item, PageView);
  return PageView;
}

function documentAnswer({ status = 200, returns }: RouteDocs): MethodDecorator[] {
  const answer = { status, description: STATUS_CODES[status] };
  if (typeof returns === 'string') {
    const schema = { type: 'string', ...(returns === 'application/octet-stream' && { format: 'binary' }) };
    return [swagger.ApiResponse({ ...answer, content: { [returns]: { schema } } })];
  }
  return [
    swagger.ApiResponse({ ...answer, type: Array.isArray(returns) ? pageTypeOf(returns[0]) : returns }),
  ];
}

function commonProblems({ who, path, writes, idempotent, unmetered }: RouteShape): ProblemCode[] {
  const keyed = who !== 'anyone';
  const applies: Partial<Record<ProblemCode, boolean>> = {
    invalid_request: true,
    unauthenticated: keyed,
    forbidden: keyed,
    account_suspended: keyed && writes && who.some((role) => role !== 'operator' && role !== 'platform'),
    not_found: path.includes(':'),
    too_large: writes,
    unsupported_media_type: writes,
    idempotency_key_reused: idempotent,
    rate_limited: !unmetered,
    internal_error: true,
    unavailable: !unmetered,
  };
  return (Object.keys(applies) as ProblemCode[]).filter((code) => applies[code]);
}

function documentProblems(codes: ProblemCode[]): MethodDecorator[] {
  return [...new Set(codes.map((code) => PROBLEM_STATUS[code]))].map((status) => {
    const own = [...new Set(codes)].filter((code) => PROBLEM_STATUS[code] === status);
    const title = STATUS_CODES[status];
    return swagger.ApiResponse({
      status,
      description: own.map((code) => `\`${code}\``).join(', '),
      content: {
        'application/problem+json': {
          schema: { $ref: swagger.getSchemaPath(ProblemDocument) },
          example: { type: 'about:blank', title, status, code: own[0], detail: 'The cause, in words.' },
        },
      },
    });
  });
}
