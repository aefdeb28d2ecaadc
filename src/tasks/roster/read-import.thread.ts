import 'reflect-metadata';
import { InputError } from '../../formats/input-error.js';
import { readRosterCsv } from '../../formats/roster-file.js';
import { isId } from '../../platform/http/fields.js';
import { fieldErrorsOf } from '../../platform/http/file-errors.js';
import { parseJsonBody } from '../../platform/http/json-body.js';
import { type FieldError, MAX_FIELD_ERRORS } from '../../platform/http/problem.js';
import { validated } from '../../platform/http/validation.pipe.js';
import { RosterRow } from './roster.dto.js';

/** `pointer` leads to the worker's id: `/rows/N/worker` in a CSV file, with rows counted as a spreadsheet does. */
export type ImportedRow = RosterRow & { pointer: string };

/** Errors are returned, not thrown, as only plain data crosses between threads. */
export default function readImport(file: { bytes: Uint8Array; json: boolean }): {
  rows: ImportedRow[];
  errors: FieldError[];
} {
  const rows: ImportedRow[] = [];
  const errors: FieldError[] = [];
  const named = (pointer: string): string => (file.json ? pointer : pointer.replace(/workerId$/, 'worker'));
  const firstAt = new Map<string, string>();
  try {
    for (const [pointer, input] of entriesOf(Buffer.from(file.bytes), file.json)) {
      try {
        const row = validated(RosterRow, input);
        const workerId = isId(row.workerId) ? row.workerId.toLowerCase() : row.workerId;
        const twin = firstAt.get(workerId);
        if (twin) errors.push({ pointer: `${pointer}/workerId`, detail: `repeats the worker of ${twin}` });
        else firstAt.set(workerId, pointer);
        rows.push({ ...row, workerId, pointer: named(`${pointer}/workerId`) });
      } catch (error) {
        errors.push(...fieldErrorsOf(error, pointer));
      }
      if (errors.length >= MAX_FIELD_ERRORS) break;
    }
  } catch (error) {
    errors.push(...fieldErrorsOf(error, ''));
  }
  return {
    rows: errors.length > 0 ? [] : rows,
    errors: errors.map((error) => ({ ...error, pointer: named(error.pointer) })),
  };
}

function* entriesOf(bytes: Buffer, json: boolean): Iterable<[pointer: string, input: unknown]> {
  if (!json) {
    for (const { row, ...input } of readRosterCsv(bytes)) yield [`/rows/${row}`, input];
    return;
  }
  const list = parseJsonBody(bytes);
  if (!Array.isArray(list)) throw new InputError('must be a JSON list of roster rows');
  for (const [index, input] of list.entries()) yield [`/${index}`, input];
}
