import { adviceFor, type Spelling } from '../../formats/tables/advice.js';
import { InputError } from '../../formats/input-error.js';
import type { TableOptions } from '../../formats/tables/table-options.js';
import { type FieldError, invalidField, pointerTo, Problem } from './problem.js';

const asParameter: Spelling = (option, value) =>
  `${option}=${encodeURIComponent(value.toWellFormed()).replace('%3D', '=')}`;

/** What a reader refused, as the fields of a problem document. A table's faults point to `/rows/N/COLUMN`. */
export function fieldErrorsOf(error: unknown, parent = ''): FieldError[] {
  if (error instanceof Problem && error.errors) {
    return error.errors.map(({ pointer, detail }) => ({ pointer: parent + pointer, detail }));
  }
  if (!(error instanceof InputError)) throw error;
  const advice = adviceFor(error, asParameter);
  const faults = error.cells.map(({ row, column, detail }) => ({
    pointer: column ? pointerTo(`/rows/${row}`, column) : `/rows/${row}`,
    detail,
  }));
  if (faults.length === 0) faults.push({ pointer: parent, detail: error.message });
  const curable =
    faults.find(({ detail }) => error.cause instanceof Error && detail === error.cause.message) ?? faults[0];
  if (advice) curable.detail += `. ${advice}`;
  return faults;
}

/** JSON names its own fields, so an option for tables would be passed over in silence. */
export function refuseTableOptions(options: TableOptions, ...taken: (keyof TableOptions)[]): void {
  const given = Object.entries(options).find(
    ([name, value]) =>
      !['charset', 'isDeclaredTsv', ...taken].includes(name) && [value ?? []].flat().length > 0,
  );
  if (given) throw invalidField(`/${given[0]}`, 'is for a table, but the body is JSON');
}
