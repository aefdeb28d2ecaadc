import { type ArgumentMetadata, Param, type PipeTransform, type Type } from '@nestjs/common';
import { validateSync } from 'class-validator';
import type { FastifyRequest } from 'fastify';
import { isId } from './fields.js';
import { checkStorable } from './json-body.js';
import { type FieldError, invalid, notFound, pointerTo } from './problem.js';

/**
 * Checks bodies and queries against their DTO class. Nest's own pipe copies input through
 * class-transformer, which drops or trips on keys such as `constructor`; here those are users' data.
 */
export class ValidationPipe implements PipeTransform {
  transform(input: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if ((type !== 'body' && type !== 'query') || !metatype || metatype === Buffer) return input;
    if (type === 'query') checkStorable(input, '');
    return validated(metatype as Type<object>, input === undefined ? {} : input, type === 'query');
  }
}

class NoFields {}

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
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    errors.push({ pointer, detail: 'must be a JSON object' });
    return instance;
  }
  for (const [key, value] of Object.entries(input as Record<string, unknown>)) {
    // Every declared field is an own property of a new instance.
    if (!Object.hasOwn(instance, key)) {
      errors.push({ pointer: pointerTo(pointer, key), detail: 'is not a known field' });
      continue;
    }
    const declared = Reflect.getMetadata('design:type', instance, key) as Type<object>;
    let field = value;
    if (Reflect.hasMetadata('crewbid:nested', instance, key)) {
      field = build(declared, value, pointerTo(pointer, key), false, errors);
    } else if (fromQuery && declared === Number && typeof value === 'string' && /^\d+$/.test(value)) {
      field = Number(value);
    }
    Reflect.set(instance, key, field);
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

/** An id in the path. One that is malformed names nothing, like any other unknown id. */
export function Id(name = 'id'): ParameterDecorator {
  return Param(name, {
    transform(text: string): string {
      if (!isId(text)) throw notFound('id');
      return text.toLowerCase();
    },
  });
}
