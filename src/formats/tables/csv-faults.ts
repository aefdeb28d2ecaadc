import { type BadCell, InputError } from '../input-error.js';

const MAX_CELLS = 100;
const MAX_CELLS_IN_MESSAGE = 10;

/** Gathers the faults of one table, so that its author can mend them all in one go. */
export class CsvFaults {
  private readonly cells: BadCell[] = [];
  private curable?: InputError;

  /** Notes a fault. Throws once the list is full, which ends the reading of a hopeless file. */
  add(cell: BadCell, cause?: InputError): void {
    this.cells.push(cell);
    if (cause?.settledBy) this.curable ??= cause;
    if (this.cells.length === MAX_CELLS) this.throwIfAny();
  }

  throwIfAny(): void {
    const cells = this.cells.toSorted((a, b) => a.row - b.row);
    if (cells.length === 0) return;
    const lines = cells.slice(0, MAX_CELLS_IN_MESSAGE).map(describeCell);
    if (cells.length > 1) {
      const count = cells.length === MAX_CELLS ? `at least ${MAX_CELLS}` : cells.length;
      lines.unshift(
        `${count} faults${cells.length > lines.length ? `, the first ${lines.length} being` : ''}:`,
      );
    }
    const error = new InputError(lines.join('\n  '), cells, this.curable?.settledBy, this.curable?.example);
    error.cause = this.curable;
    throw error;
  }
}

function describeCell({ row, column, detail }: BadCell): string {
  return `row ${row}${column === undefined ? '' : `, column ${column}`}: ${detail}`;
}
