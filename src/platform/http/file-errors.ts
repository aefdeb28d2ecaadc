import { InputError } from '../../formats/input-error.js';
import { type FieldError, pointerTo, Problem } from './problem.js';

/** What a reader refused, as the fields of a problem document. A table's faults point to `/rows/N/COLUMN`. */
export function fieldErrorsOf(error: unknown, parent = ''): FieldError[] {
  if (error instanceof Problem && error.errors) {
    return error.errors.map(({ pointer, detail }) => ({ pointer: parent + pointer, detail }));
  }
  if (!(error instanceof InputError)) throw error;
  if (error.cells.length === 0) return [{ pointer: '', detail: error.message }];
  return error.cells.map(({ row, column, detail }) => ({
    pointer: column ? pointerTo(`/rows/${row}`, column) : `/rows/${row}`,
    detail,
  }));
}
