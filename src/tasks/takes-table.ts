import { applyDecorators, type Type } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiExtraModels, getSchemaPath } from '@nestjs/swagger';

const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** Documents a body that is a JSON list of these rows, or a table. */
export function TakesTable(row: Type, ...otherTypes: string[]): MethodDecorator {
  return applyDecorators(
    ApiConsumes('application/json', ...otherTypes, 'text/csv', WORKBOOK_TYPE),
    ApiExtraModels(row),
    ApiBody({
      schema: { oneOf: [{ type: 'array', items: { $ref: getSchemaPath(row) } }, { type: 'string' }] },
    }),
  );
}
