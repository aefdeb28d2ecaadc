// A body that is a JSON list of rows, or a table of them. It is read in a thread, from which only plain data returns.
import type { Type } from '@nestjs/common';
import { InputError } from '../../formats/input-error.js';
import type { TableOptions } from '../../formats/tables/table-options.js';
import { fieldErrorsOf, refuseTableOptions } from './file-errors.js';
import { isJsonType, parseJsonBody } from './json-body.js';
import { type FieldError, MAX_FIELD_ERRORS } from './problem.js';
import { type RosterQuery, tableOptions, type TableView } from './table-import.dto.js';
import { refuseForm } from './upload.js';
import { validated } from './validation.pipe.js';

export interface ListFile {
  bytes: Uint8Array;
  json: boolean;
  options: TableOptions;
}

export interface ReadList<Row> {
  /** `pointer` leads to the row: `/rows/N` in a table, with rows counted as a spreadsheet does. */
  rows: (Row & { pointer: string })[];
  table?: TableView;
  errors: FieldError[];
}

export function listFileOf(bytes: Uint8Array, contentType = '', query: RosterQuery): ListFile {
  refuseForm(contentType);
  return { bytes, json: isJsonType(contentType), options: tableOptions(query, contentType) };
}

/** Reads the entries of a JSON list, and notes the faults of each. */
export function readJsonList<Row extends object>(
  { bytes, options }: ListFile,
  dto: Type<Row>,
  maxRows: number,
): ReadList<Row> {
  refuseTableOptions(options);
  const list = parseJsonBody(Buffer.from(bytes));
  if (!Array.isArray(list) || list.length > maxRows)
    throw new InputError(`must be a JSON list of at most ${maxRows} entries`);
  return checkRows(
    list.map((entry: unknown, index) => [`/${index}`, entry]),
    dto,
  );
}

export function checkRows<Row extends object>(
  entries: [pointer: string, entry: unknown][],
  dto: Type<Row>,
): ReadList<Row> {
  const read: ReadList<Row> = { rows: [], errors: [] };
  for (const [pointer, entry] of entries) {
    if (read.errors.length >= MAX_FIELD_ERRORS) break;
    try {
      read.rows.push({ ...validated(dto, entry), pointer });
    } catch (error) {
      read.errors.push(...fieldErrorsOf(error, pointer));
    }
  }
  return read;
}
