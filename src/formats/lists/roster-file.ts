import {
  BLOCK_FIELDS,
  type BlockField,
  guardBlocks,
  guardUnblocks,
  hasBlockColumn,
  readBlocked,
} from './block-column.js';
import { type CsvLayout, headingWords, NO_HEADING } from '../tables/csv-columns.js';
import { CsvReader, type CsvRow } from '../tables/csv-reader.js';
import { InputError, quote } from '../input-error.js';
import { isTotalLabel } from './summary-names.js';
import { parseColumns, type TableOptions } from '../tables/table-options.js';
import type { TableReport } from '../tables/table-report.js';
import { ValueColumn } from './value-column.js';
import { WORKER_ALIASES, WORKER_FIELDS } from './worker-columns.js';

export interface RosterRow {
  row: number;
  /** An id, or `ext:` and an external id. */
  workerId: string;
  value?: number;
  blocked?: boolean;
}

export interface WorkerTable {
  rows: RosterRow[];
  report: TableReport;
}

/** More than the rows of bare worker ids that fit in an import of 20 MiB. */
const MAX_ROWS = 600_000;
const EXTERNAL_HEADING = /^(worker ?)?ext(ernal)? ?id$/;
const REFERENCE = /^([\da-f]{8}-[\da-f]{4}-|ext:)/i;

/**
 * Reads a task's roster. An empty cell leaves its field out, and other columns are ignored.
 * @throws InputError naming the row and column of each bad cell.
 */
export function readRosterTable(bytes: Buffer, options: TableOptions = {}): WorkerTable {
  const { reader, readWorker } = openWorkers(bytes, options, { value: WORKER_FIELDS.value });
  const checkOthers = guardBlocks(reader);
  const values = new ValueColumn(reader, options);
  const rows = reader.readRows(MAX_ROWS, (row) => {
    const workerId = readWorker(row);
    const value = values.read(row);
    const blocked = readBlocked(row);
    if (!blocked) checkOthers(row.number, row.others());
    if (workerId === undefined) return undefined;

    const entry: RosterRow = { row: row.number, workerId };
    if (value !== undefined) entry.value = value;
    if (blocked !== undefined) entry.blocked = blocked;
    return entry;
  });
  values.scale(rows);
  return { rows, report: reader.report };
}

/** Reads a block list. Without a column that says who is blocked, everybody on it is. */
export function readBlocksTable(bytes: Buffer, options: TableOptions = {}): WorkerTable {
  const { reader, readWorker } = openWorkers<never>(bytes, options, {});
  const checkOthers = guardUnblocks(reader);
  const rows = reader.readRows(MAX_ROWS, (row) => {
    const workerId = readWorker(row);
    const blocked = hasBlockColumn(reader) ? readBlocked(row) : true;
    if (blocked) checkOthers(row.number, row.others());
    if (blocked === undefined) reader.report.leaveOut(row.number, 'no_block_status');
    return workerId === undefined || blocked === undefined
      ? undefined
      : { row: row.number, workerId, blocked };
  });
  return { rows, report: reader.report };
}

/** A table that names each worker by id, or by a column of external ids. */
function openWorkers<Extra extends string>(
  bytes: Buffer,
  options: TableOptions,
  extraFields: Record<Extra, RegExp>,
): {
  reader: CsvReader<Extra | BlockField | 'worker'>;
  readWorker: (row: CsvRow<Extra | BlockField | 'worker'>) => string | undefined;
} {
  type Field = Extra | BlockField | 'worker';
  const fields = { worker: WORKER_FIELDS.worker, ...extraFields, ...BLOCK_FIELDS };
  const given = parseColumns(options.column, Object.keys({ ...fields, externalId: NO_HEADING }));
  const isGivenExternal = given.has('externalId');
  if (isGivenExternal && given.has('worker'))
    throw new InputError('name a column for worker or for externalId, not for both');
  const layout: CsvLayout<Field> = {
    fields,
    aliases: {
      ...WORKER_ALIASES,
      worker: [EXTERNAL_HEADING, ...WORKER_ALIASES.worker],
    } as CsvLayout<Field>['aliases'],
    required: ['worker'],
    // An external id can be any word. A heading that is taken for one is refused later, as it names no worker.
    looksLikeData: (cell) =>
      REFERENCE.test(cell('worker')) ||
      (/^\d+$/.test(given.get('externalId') ?? '') &&
        /^\S+$/.test(cell('worker')) &&
        !isHeading(cell('worker'))),
  };
  const column = [...given].map(([field, name]) => `${field === 'externalId' ? 'worker' : field}=${name}`);
  const reader = new CsvReader(bytes, layout, { ...options, column });
  const isExternal = isGivenExternal || EXTERNAL_HEADING.test(headingWords(reader.headingOf('worker') ?? ''));
  const parseWorker = (text: string): string => {
    if (isExternal) return `ext:${text}`;
    if (REFERENCE.test(text) || !isTotalLabel(text)) return text;
    throw new InputError(`${quote(text)} looks like a row of totals; remove it`);
  };
  return { reader, readWorker: (row) => row.read('worker', parseWorker) };
}

function isHeading(text: string): boolean {
  const words = headingWords(text);
  return [WORKER_FIELDS.worker, EXTERNAL_HEADING, /^(id|e ?mail)$/, ...WORKER_ALIASES.worker].some(
    (pattern) => pattern.test(words),
  );
}
