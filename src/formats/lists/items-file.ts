import type { ByteSource } from '../bytes.js';
import { type CsvLayout, NO_HEADING } from '../tables/csv-columns.js';
import { CsvReader, type CsvRow } from '../tables/csv-reader.js';
import { readBelowHeadings } from '../tables/further-headings.js';
import type { TableReport } from '../tables/table-report.js';
import { ItemDoubts } from './item-doubts.js';
import {
  EXTERNAL_ID_HEADING,
  type ItemField,
  type ItemOptions,
  KNOWN_HEADING,
  mappedFields,
  type ReadItem,
} from './item-fields.js';

/** The headings that a task's results have beside the items' own, and those that its labels have. */
const OWN_EXPORTS = [
  ['externalId', 'workerId', 'hireId', 'status'],
  ['externalId', 'label', 'confidence', 'answerCount'],
];

const LAYOUT: CsvLayout<ItemField> = {
  fields: { externalId: EXTERNAL_ID_HEADING, input: NO_HEADING, known: NO_HEADING },
  required: [],
  exact: {
    telltale: /^input$/,
    textField: 'input',
    isOwnExport: (headings) => OWN_EXPORTS.some((own) => own.every((heading) => headings.includes(heading))),
  },
  looksLikeData: () => false,
};

/**
 * Reads a table with one item a row, and keeps each cell exactly. An item's input is its other cells by their
 * headings, or just one cell if a column is mapped to `input`, or is so headed and stands alone.
 */
export function readItemsTable(
  source: ByteSource,
  maxRows: number,
  take: (item: ReadItem, row: number) => void,
  options: ItemOptions = {},
): TableReport {
  const isMapped = mappedFields(options).has('input');
  const fields = { ...LAYOUT.fields, ...(options.hasLabels && { known: KNOWN_HEADING }) };
  const reader = new CsvReader(
    source,
    { ...LAYOUT, fields, othersAs: isMapped ? undefined : 'input' },
    options,
  );
  const { report } = reader;
  const doubts = new ItemDoubts(reader.header.indexes.has('externalId'));
  function takeRow(row: CsvRow<ItemField>): void {
    const cells = isMapped ? [['input', row.text('input')] as const] : row.others();
    const externalId = row.text('externalId').trim() === '' ? undefined : row.text('externalId');
    doubts.note(
      row.number,
      externalId,
      cells.map(([, text]) => text),
    );
    const input =
      cells.length === 1 && /^input$/i.test(cells[0][0]) ? cells[0][1] : Object.fromEntries(cells);
    take({ input, externalId, known: row.text('known') || undefined }, row.number);
  }

  readBelowHeadings(reader, maxRows, takeRow);
  for (const warning of doubts.warnings()) report.warn(warning);
  return report;
}
