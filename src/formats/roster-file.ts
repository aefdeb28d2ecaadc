import type { CsvLayout } from './csv-header.js';
import { CsvReader } from './csv-reader.js';
import { InputError, quote } from './input-error.js';
import { parseValue, parseWorker, WORKER_FIELDS } from './worker-columns.js';

export interface RosterRow {
  row: number;
  workerId: string;
  value?: number;
  blocked?: boolean;
}

/** More than the rows of bare worker ids that fit in an import of 20 MiB. */
const MAX_ROWS = 600_000;

const LAYOUT: CsvLayout<'worker' | 'value' | 'blocked'> = {
  fields: { ...WORKER_FIELDS, blocked: /^(is )?block(ed)?\??$/ },
  required: ['worker'],
  looksLikeData: (cell) => /^[\da-f]{8}-[\da-f]{4}-/i.test(cell('worker')),
};

/**
 * Reads a task's roster. An empty cell leaves its field out, and other columns are ignored.
 * @throws InputError naming the row and column of each bad cell.
 */
export function readRosterCsv(bytes: Buffer): RosterRow[] {
  return new CsvReader(bytes, LAYOUT).readRows(MAX_ROWS, (row) => {
    const workerId = row.read('worker', parseWorker);
    const value = row.read('value', parseValue);
    const blocked = row.read('blocked', parseYesOrNo);
    if (workerId === undefined) return undefined;

    const entry: RosterRow = { row: row.number, workerId };
    if (value !== undefined) entry.value = value;
    if (blocked !== undefined) entry.blocked = blocked;
    return entry;
  });
}

function parseYesOrNo(text: string): boolean {
  if (/^(yes|true|1)$/i.test(text)) return true;
  if (/^(no|false|0)$/i.test(text)) return false;
  throw new InputError(`${quote(text)} is not one of yes, no, true, false, 1 and 0`);
}
