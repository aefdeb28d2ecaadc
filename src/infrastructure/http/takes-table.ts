import { ApiBody, ApiConsumes, ApiExtraModels, getSchemaPath } from '@nestjs/swagger';
import { applyDecorators, type Type } from '@nestjs/common';

const TABLE_TYPES = [
  'text/csv',
  'text/tab-separated-values',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
];

/** Documents a body that is a JSON list of these rows, or a file. */
export function TakesTable(row: Type, ...otherTypes: string[]): MethodDecorator {
  return applyDecorators(
    ApiConsumes('application/json', ...otherTypes, ...TABLE_TYPES),
    ApiExtraModels(row),
    ApiBody({ schema: { type: 'array', items: { $ref: getSchemaPath(row) } } }),
  );
}
