import { headingWords } from '../tables/csv-columns.js';
import { RowTally } from '../tables/table-report.js';
import { EXTERNAL_ID_HEADING } from './item-fields.js';
import { isTotalLabel } from './summary-names.js';

export const NO_ID_COLUMN = 'no column is used as externalId, so a second import would add these items again';

/** Notices the rows of a table that may not be items. They are still read, as any text can be an item. */
export class ItemDoubts {
  private readonly blank = new RowTally();
  private readonly unnamed = new RowTally();
  private first?: { row: number; cells: string[] };
  private last?: { row: number; cells: string[] };

  constructor(private readonly hasIdColumn: boolean) {}

  note(row: number, externalId: string | undefined, inputCells: string[]): void {
    if (inputCells.every((text) => text.trim() === '')) this.blank.add(row);
    if (externalId === undefined) this.unnamed.add(row);
    this.last = { row, cells: externalId === undefined ? inputCells : [externalId, ...inputCells] };
    this.first ??= this.last;
  }

  warnings(): string[] {
    const { blank, unnamed, first, last } = this;
    const label = last?.cells.find(Boolean) ?? '';
    return [
      first?.cells.some((cell) => EXTERNAL_ID_HEADING.test(headingWords(cell))) &&
        `row ${first.row} was read as an item, though it looks like a second row of headings`,
      last !== first &&
        label.split(' ').length <= 2 &&
        isTotalLabel(label) &&
        `row ${last?.row} was read as an item, though it looks like a row of totals`,
      blank.count > 0 && `the input is blank in ${blank.describe()}`,
      !this.hasIdColumn && NO_ID_COLUMN,
      this.hasIdColumn && unnamed.count > 0 && `the externalId is empty in ${unnamed.describe()}`,
    ].filter((warning) => typeof warning === 'string');
  }
}
