// The two tables of `crewbid consensus`: the answers, and the labels that are known.
import { InputError, quote } from '../input-error.js';
import { type CsvLayout, headingWords } from '../tables/csv-columns.js';
import { CsvReader, type CsvRow } from '../tables/csv-reader.js';
import type { TableOptions } from '../tables/table-options.js';
import { RowTally, type TableReport } from '../tables/table-report.js';
import { WORKER_ALIASES, WORKER_FIELDS } from './worker-columns.js';

const MAX_ROWS = 25_000_000;
const ITEM_ALIASES = [
  /^(external|item) ?id$/,
  /^(task|question|image|example)( ?id)?$/,
  // Mechanical Turk, CrowdFlower and Zooniverse.
  /^((hit|unit) ?id|subject ids)$/,
  /^id$/,
];
/** A hire that is `appealed` was rejected, and the service does not count it either. */
const REJECTED = /^(rejected|appealed)\.?$/i;
const looksLikeData = (cell: (field: 'item') => string): boolean => /^\d+$/.test(cell('item'));

type AnswerField = 'item' | 'worker' | 'label' | 'status';

const ANSWERS: CsvLayout<AnswerField> = {
  fields: {
    item: /^item$/,
    worker: WORKER_FIELDS.worker,
    label: /^label$/,
    status: /^assignment:? ?status$/,
  },
  aliases: {
    item: ITEM_ALIASES,
    worker: WORKER_ALIASES.worker,
    label: [/^(result|answer|response|choice)$/, /^(result|answer)\./],
    status: [/^status$/],
  },
  required: ['item', 'worker', 'label'],
  looksLikeData,
};

const KNOWN: CsvLayout<'item' | 'label'> = {
  fields: { item: /^item$/, label: /^known$/ },
  aliases: {
    item: ITEM_ALIASES,
    label: [/^((ground )?truth|gold( label)?|true label)$/, /^(label|answer)$/],
  },
  required: ['item', 'label'],
  looksLikeData,
};

export interface ReadRows<Row> {
  rows: Row[];
  report: TableReport;
}

/** Rejected work is left out. So is a row with no label, as exports have one for each question that was skipped. */
export function readAnswersTable(
  bytes: Buffer,
  options: TableOptions,
): ReadRows<{ item: string; worker: string; label: string }> {
  const reader = new CsvReader(bytes, ANSWERS, options);
  const unanswered = new RowTally();
  const rows = reader.readRows(MAX_ROWS, (row) => {
    if (REJECTED.test(row.text('status').normalize('NFKC')))
      return void reader.report.leaveOut(row.number, 'rejected');
    const label = row.text('label').normalize();
    if (label === '') return void unanswered.add(row.number);
    const [item, worker] = [row.read('item', String), row.text('worker') || refuseNoWorker(reader, row)];
    return item && worker ? { item, worker, label } : undefined;
  });
  if (unanswered.count > 0) reader.report.warn(`left out ${unanswered.describe()}, where the label is empty`);
  if (rows.length > 0) return { rows, report: reader.report };
  const hasRejected = reader.report.rowsLeftOut.some(({ reason }) => reason === 'rejected');
  throw new InputError(`the table has no answer${hasRejected ? ' that was not rejected' : ''}`);
}

/** A guest has no id, and may have a name in another column. */
function refuseNoWorker(reader: CsvReader<AnswerField>, row: CsvRow<AnswerField>): undefined {
  const namesWorker = ([heading, text]: [string, string]): boolean =>
    text !== '' && WORKER_ALIASES.worker.some((alias) => alias.test(headingWords(heading)));
  const [other] = row.others().find(namesWorker) ?? [];
  const error = other
    ? new InputError(`is empty, but ${quote(other)} is filled`, [], 'column', `worker=${other}`)
    : new InputError('is empty');
  reader.refuse(row.number, reader.headingOf('worker'), error);
}

/** An empty label means that it is not known, so a task's file of items will do. */
export function readKnownTable(
  bytes: Buffer,
  options: TableOptions,
): ReadRows<{ item: string; label: string }> {
  const reader = new CsvReader(bytes, KNOWN, options);
  const labels = new Map<string, string>();
  const rows = reader.readRows(MAX_ROWS, (row) => {
    const label = row.text('label').normalize();
    if (label === '') return undefined;
    return row.read('item', (item) => {
      const earlier = labels.get(item) ?? label;
      if (earlier !== label) throw new InputError(`${quote(item)} is known as ${quote(earlier)} further up`);
      labels.set(item, label);
      return { item, label };
    });
  });
  if (rows.length === 0) throw new InputError('the table has no known label');
  return { rows, report: reader.report };
}
