import type { ByteSource } from '../bytes.js';
import { type CsvLayout, NO_HEADING } from '../tables/csv-columns.js';
import { CsvReader } from '../tables/csv-reader.js';
import type { TableOptions } from '../tables/table-options.js';
import type { TableReport } from '../tables/table-report.js';

const LAYOUT: CsvLayout<'externalId' | 'input'> = {
  fields: { externalId: /^external ?id$/, input: NO_HEADING },
  required: [],
  telltale: /^input$/,
  looksLikeData: () => false,
};

/**
 * Reads a table with one item a row. An item's input is its other cells by their headings, or just one cell if a
 * column is mapped to `input`, or is so headed and stands alone.
 */
export function readItemsTable(
  source: ByteSource,
  maxRows: number,
  take: (item: { input: unknown; externalId?: string }, row: number) => void,
  options: TableOptions = {},
): TableReport {
  const isMapped = options.column?.some((text) => /^\s*input\s*=/i.test(text));
  const reader = new CsvReader(source, { ...LAYOUT, othersAs: isMapped ? undefined : 'input' }, options);
  reader.readRows(maxRows, (row) => {
    const cells = isMapped ? [['input', row.text('input')] as const] : row.others();
    const input =
      cells.length === 1 && /^input$/i.test(cells[0][0]) ? cells[0][1] : Object.fromEntries(cells);
    take({ input, externalId: row.read('externalId', String) }, row.number);
  });
  if (!reader.report.usedColumns.some(({ usedAs }) => usedAs === 'externalId'))
    reader.report.warn('no column is used as externalId, so a second import would add these items again');
  return reader.report;
}
