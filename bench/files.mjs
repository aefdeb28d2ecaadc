import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse } from 'csv-parse/sync';

/** npm runs a script from the package's folder, and says in INIT_CWD where it was called from. */
export const pathOf = (file) => resolve(process.env.INIT_CWD ?? '.', file);

export const readTable = (path) =>
  parse(readFileSync(path), { columns: true, bom: true, skip_empty_lines: true });
