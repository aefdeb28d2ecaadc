import type { ByteSource } from './bytes.js';
import type { CsvLayout } from './csv-header.js';
import { CsvReader } from './csv-reader.js';

const LAYOUT: CsvLayout<'externalId'> = {
  fields: { externalId: /^external ?id$/ },
  required: [],
  looksLikeData: () => false,
};

/**
 * Reads a table with one item a row. An item's input is its other cells by their headings, or just the cell if
 * the only other column is headed `input`.
 */
export function readItemsTable(
  source: ByteSource,
  maxRows: number,
  take: (item: { input: unknown; externalId?: string }, row: number) => void,
): void {
  new CsvReader(source, LAYOUT).readRows(maxRows, (row) => {
    const cells = row.allOthers();
    const input =
      cells.length === 1 && /^input$/i.test(cells[0][0]) ? cells[0][1] : Object.fromEntries(cells);
    take({ input, externalId: row.read('externalId', String) }, row.number);
  });
}
