// Each decorator here both validates a field and documents it, so that the two cannot disagree.
import { applyDecorators, type Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { isRFC3339, isUUID, ValidateBy, ValidateIf } from 'class-validator';
import { MAX_MONEY } from '../../auction/index.js';
import { isCurrency } from '../../formats/currency.js';
import { isJsonObject } from '../../formats/json-file.js';

export interface FieldOptions {
  optional?: boolean;
  nullable?: boolean;
  example?: unknown;
}

export interface Rule {
  schema: Record<string, unknown>;
  /** Completes "must be …". It never quotes the value, which may be a sealed amount. */
  expected: string;
  accepts: (value: unknown) => boolean;
}

/** A response is never validated, so its fields may give a schema alone. */
export type Shape = Pick<Rule, 'schema'> & Partial<Rule>;

export function Field(description: string, rule: Shape, options: FieldOptions = {}): PropertyDecorator {
  const { optional = false, nullable, example = rule.schema.example } = options;
  return applyDecorators(
    ApiProperty({
      ...rule.schema,
      // A list of choices admits null only if it names it.
      ...(nullable && Array.isArray(rule.schema.enum) && { enum: [...(rule.schema.enum as string[]), null] }),
      description,
      required: !optional,
      nullable,
      example,
    }),
    ValidateIf((_, value) => !(optional && value === undefined) && !(nullable && value === null)),
    ValidateBy({
      name: 'rule',
      validator: {
        validate: (value) => rule.accepts?.(value) ?? false,
        defaultMessage: () => `must be ${rule.expected}`,
      },
    }),
  );
}

/** A field that is a DTO itself, or a list of them. In a request, a list needs `maxItems`. */
export function Nested(
  description: string,
  type: Type | [Type],
  { optional = false, nullable, maxItems }: FieldOptions & { maxItems?: number } = {},
): PropertyDecorator {
  return applyDecorators(
    ApiProperty({ type, description, required: !optional, nullable, maxItems }),
    Reflect.metadata('crewbid:nested', { type, maxItems, nullable }),
    ValidateBy({ name: 'given', validator: { validate: (value) => optional || value !== undefined } }),
  );
}

export const OPTIONAL: FieldOptions = { optional: true };
export const NULLABLE: FieldOptions = { nullable: true };
/** In a change, null takes the value away. */
export const REMOVABLE: FieldOptions = { optional: true, nullable: true };

const MAX_INT32 = 2 ** 31 - 1;

export function whole(minimum: number, maximum = Number.MAX_SAFE_INTEGER, example = minimum): Rule {
  return {
    schema: { type: 'integer', format: maximum > MAX_INT32 ? 'int64' : 'int32', minimum, maximum, example },
    expected: `a whole number from ${minimum} to ${maximum}`,
    accepts: (value) =>
      Number.isInteger(value) && (value as number) >= minimum && (value as number) <= maximum,
  };
}

export function money(minimum: 0 | 1, example = 1500): Rule {
  const rule = whole(minimum, MAX_MONEY, example);
  return { ...rule, expected: `${rule.expected}, in minor units such as cents` };
}

export function text(maxLength: number, example: string, minLength: 0 | 1 = 1): Rule {
  return {
    schema: { type: 'string', minLength, maxLength, example },
    expected: `text of at most ${maxLength} characters${minLength ? ', and not blank' : ''}`,
    accepts: (value) =>
      typeof value === 'string' &&
      value.trim().length >= minLength &&
      (value.length <= maxLength || [...value].length <= maxLength),
  };
}

export function oneOf(choices: readonly string[]): Rule {
  return {
    schema: { type: 'string', enum: [...choices], example: choices[0] },
    expected: `one of ${choices.join(', ')}`,
    accepts: (value) => choices.includes(value as string),
  };
}

export function listOf(item: Rule, maxItems: number): Rule {
  const { example, ...items } = item.schema;
  return {
    schema: { type: 'array', items, maxItems, example: [example] },
    expected: `a list of at most ${maxItems} items, each ${item.expected}`,
    accepts: (value) => Array.isArray(value) && value.length <= maxItems && value.every(item.accepts),
  };
}

export function mapOf(key: Rule, item: Rule, maxProperties: number): Rule {
  const { example: itemExample, ...additionalProperties } = item.schema;
  const example = { [key.schema.example as string]: itemExample };
  return {
    schema: {
      type: 'object',
      additionalProperties,
      maxProperties,
      example,
    },
    expected: `an object such as ${JSON.stringify(example)}, with at most ${maxProperties} entries, each name ${key.expected}, and each value ${item.expected}`,
    accepts: (value) =>
      isJsonObject(value) &&
      Object.keys(value).length <= maxProperties &&
      Object.entries(value).every(([name, entry]) => key.accepts(name) && item.accepts(entry)),
  };
}

export const COUNT = whole(0, undefined, 3);
/** A sum of amounts, which may pass the limit of a single one. */
export const TOTAL = whole(0, undefined, 10_000);

export const PERCENT = whole(0, 100, 80);

export const FRACTION: Rule = {
  schema: { type: 'number', format: 'double', minimum: 0, maximum: 1, example: 0.8 },
  expected: 'a number from 0 to 1, such as 0.8',
  accepts: (value) => typeof value === 'number' && value >= 0 && value <= 1,
};

export const FLAG: Rule = {
  schema: { type: 'boolean', example: false },
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
};

export const ANY_JSON: Rule = {
  schema: {
    oneOf: [
      { type: 'object', additionalProperties: true, nullable: true },
      { type: 'array', items: {} },
      ...['string', 'number', 'boolean'].map((type) => ({ type })),
    ],
    example: { url: 'https://files.example/translation.txt' },
  },
  expected: 'any JSON',
  accepts: (value) => value !== undefined,
};

export const isId = (value: unknown): value is string => isUUID(value, 'loose');

export const ID: Rule = {
  schema: { type: 'string', format: 'uuid', example: '019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17' },
  expected: 'an id (a UUID)',
  accepts: isId,
};

export const EXTERNAL = 'ext:';

/** A worker's id, or their external id after `ext:`. */
export const WORKER_REFERENCE: Rule = {
  schema: { type: 'string', example: ID.schema.example },
  expected: 'an id (a UUID), or ext: and an external id',
  accepts: (value) => isId(value) || (typeof value === 'string' && /^ext:[^\0]{1,200}$/u.test(value)),
};

export const METADATA = mapOf(text(100, 'order'), text(500, '1042', 0), 50);

export const CURRENCY: Rule = {
  schema: { type: 'string', pattern: '^[A-Z]{3}$', example: 'USD' },
  expected: 'an ISO 4217 code in capitals, such as USD',
  accepts: (value) => typeof value === 'string' && isCurrency(value),
};

export const WEB_ADDRESS: Rule = {
  schema: { type: 'string', maxLength: 2000, example: 'https://app.example/hooks/crewbid' },
  expected: 'an http or https URL of at most 2000 characters, with no user name or password',
  accepts(value) {
    if (typeof value !== 'string' || value.length > 2000 || !URL.canParse(value)) return false;
    const { protocol, username, password } = new URL(value);
    return /^https?:$/.test(protocol) && !username && !password;
  },
};

export const TIME: Rule = {
  schema: { type: 'string', format: 'date-time', example: '2030-01-31T17:00:00Z' },
  expected: 'a real RFC 3339 time with an offset, such as 2030-01-31T17:00:00Z; one without is ambiguous',
  accepts(value) {
    if (typeof value !== 'string' || !isRFC3339(value)) return false;
    const year = new Date(value).getUTCFullYear();
    // Date reads 30 February as a day in March.
    const day = value.slice(0, 10);
    return year >= 1970 && year <= 9999 && new Date(day).toJSON()?.startsWith(day);
  },
};
