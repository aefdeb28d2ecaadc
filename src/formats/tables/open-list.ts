import { InputError } from '../input-error.js';
import type { CsvLayout } from './csv-columns.js';
import { CsvReader } from './csv-reader.js';
import type { TableOptions } from './table-options.js';

/**
 * Opens a list under the first of these layouts whose header it has. A list with no header, as people paste one, is
 * read with the columns `bare`, if its first row looks like data under them.
 * @throws InputError from the first layout, if nothing fits.
 */
export function openList<Field extends string>(
  bytes: Buffer,
  layouts: CsvLayout<Field>[],
  bare: string[],
  options: TableOptions,
): CsvReader<Field> {
  const errors: InputError[] = [];
  const attempt = (layout: CsvLayout<Field>, column = options.column): CsvReader<Field> | undefined => {
    try {
      return new CsvReader(bytes, layout, { ...options, column });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void errors.push(error);
    }
  };
  for (const layout of layouts) {
    const reader = attempt(layout);
    if (reader) return reader;
  }
  const headless = options.column?.length ? undefined : attempt(layouts[0], bare);
  if (headless?.header.isData) return headless;
  throw errors[0];
}
