import { type ArgumentMetadata, Param, type PipeTransform, type Type } from '@nestjs/common';
import { validateSync } from 'class-validator';
import type { FastifyRequest } from 'fastify';
import { EXTERNAL, isId, WORKER_REFERENCE } from './fields.js';
import { checkStorable } from './json-body.js';
import { type FieldError, invalid, notFound, pointerTo, Problem } from './problem.js';
import { Upload } from './upload.js';
import { isJsonObject } from '../../formats/json-file.js';

/**
 * Checks bodies and queries against their DTO class. Nest's own pipe copies input through
 * class-transformer, which drops or trips on keys such as `constructor`; here those are users' data.
 */
export class ValidationPipe implements PipeTransform {
  transform(input: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if ((type !== 'body' && type !== 'query') || !metatype || metatype === Buffer || metatype === Upload)
      return input;
    if (type === 'query') checkStorable(input, '');
    return validated(metatype as Type<object>, input === undefined ? {} : input, type === 'query');
  }
}

class NoFields {}

interface Nesting {
  type: Type<object> | [Type<object>];
  maxItems?: number;
  nullable?: boolean;
}

/** A route of ours that declares no body or no query still refuses unknown fields there. */
export function refuseStrayInput({ body, query, routeOptions }: FastifyRequest): void {
  const { takesBody, takesQuery } = routeOptions.config;
  if (takesBody === false && body !== undefined) validated(NoFields, body);
  if (takesQuery === false && Object.keys(query as object).length > 0) validated(NoFields, query);
}

export function validated<T extends object>(dto: Type<T>, input: unknown, fromQuery = false): T {
  const errors: FieldError[] = [];
  const result = build(dto, input, '', fromQuery, errors);
  if (errors.length > 0) throw invalid(errors);
  return result;
}

function build<T extends object>(
  dto: Type<T>,
  input: unknown,
  pointer: string,
  fromQuery: boolean,
  errors: FieldError[],
): T {
  const instance = new dto();
  if (!isJsonObject(input)) {
    errors.push({ pointer, detail: 'must be a JSON object' });
    return instance;
  }
  for (const [key, value] of Object.entries(input)) {
    // Every declared field is an own property of a new instance.
    if (!Object.hasOwn(instance, key)) {
      errors.push({ pointer: pointerTo(pointer, key), detail: 'is not a known field' });
      continue;
    }
    const nesting = Reflect.getMetadata('crewbid:nested', instance, key) as Nesting | undefined;
    if (nesting) Reflect.set(instance, key, buildNested(nesting, value, pointerTo(pointer, key), errors));
    else if (fromQuery)
      Reflect.set(instance, key, asDeclared(value, Reflect.getMetadata('design:type', instance, key)));
    else Reflect.set(instance, key, value);
  }
  for (const { property, constraints = {} } of validateSync(instance, { forbidUnknownValues: false })) {
    const missing = Reflect.get(instance, property) === undefined;
    errors.push({
      pointer: pointerTo(pointer, property),
      detail: missing ? 'is required' : Object.values(constraints)[0],
    });
  }
  return instance;
}

/** A query has only text. What does not spell the declared type stays text, and is then refused. */
function asDeclared(value: unknown, type: unknown): unknown {
  if (type === Boolean && (value === 'true' || value === 'false')) return value === 'true';
  if (type === Number && typeof value === 'string' && /^\d+$/.test(value)) return Number(value);
  return value;
}

function buildNested(
  { type, maxItems = 0, nullable }: Nesting,
  input: unknown,
  pointer: string,
  errors: FieldError[],
): unknown {
  if (nullable && input === null) return null;
  if (!Array.isArray(type)) return build(type, input, pointer, false, errors);
  if (Array.isArray(input) && input.length >= 1 && input.length <= maxItems) {
    return input.map((item, index) => build(type[0], item, pointerTo(pointer, index), false, errors));
  }
  errors.push({ pointer, detail: `must be a list of 1 to ${maxItems} objects` });
  return [];
}

/** An id in the path. One that is malformed names nothing, like any other unknown id. */
export function Id(name = 'id'): ParameterDecorator {
  return Param(name, { transform: readId });
}

/** As `Id`, for an account, which its platform may know only by its external id. */
export function AccountId(): ParameterDecorator {
  return Param('id', {
    transform(text: string): string {
      if (!text.startsWith(EXTERNAL)) return readId(text);
      throw new Problem(
        'not_found',
        'This path takes Crewbid’s own id. Find it with ?externalId= on the list of accounts.',
      );
    },
  });
}

export function readId(text: string): string {
  if (!isId(text)) throw notFound('id');
  return text.toLowerCase();
}

/** A worker in the path, by id or by `ext:` and their external id. */
export function WorkerReference(): ParameterDecorator {
  return Param('workerId', {
    transform(text: string): string {
      if (!WORKER_REFERENCE.accepts(text)) throw notFound('id');
      return text;
    },
  });
}
