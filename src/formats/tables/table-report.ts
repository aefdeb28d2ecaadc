const MAX_ROWS_NAMED = 10;
const MAX_WARNINGS = 20;
const MAX_HEADING_LENGTH = 60;

export const LEFT_OUT_REASONS = [
  'title',
  'empty',
  'blocked',
  'no_block_status',
  'heading',
  'unknown',
  'repeat',
  'rejected',
] as const;
export type LeftOutReason = (typeof LEFT_OUT_REASONS)[number];

/** Counts the rows that have something in common, and names the first few. */
export class RowTally {
  count = 0;
  private readonly first: (number | string)[] = [];

  add(row: number | string): void {
    if (++this.count <= MAX_ROWS_NAMED) this.first.push(row);
  }

  /** As in `rows 2, 5 and 40 more`. */
  describe(unit = 'row', units = `${unit}s`): string {
    const more = this.count - this.first.length;
    return `${this.count === 1 ? unit : units} ${this.first.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  }
}

/** What a reader made of a table. Its size does not grow with the table's. */
export class TableReport {
  sheet?: string;
  /** `usedAs` is a field, or what the kind of table makes of its other columns. */
  readonly usedColumns: { heading: string; usedAs: string }[] = [];
  readonly ignoredColumns: string[] = [];
  readonly rowsLeftOut: { reason: LeftOutReason; count: number; firstRows: number[] }[] = [];
  readonly warnings: string[] = [];

  /** A column that is used as nothing is ignored. */
  noteColumn(whole: string, usedAs?: string): void {
    const heading = whole.slice(0, MAX_HEADING_LENGTH).toWellFormed();
    if (usedAs) this.usedColumns.push({ heading, usedAs });
    else this.ignoredColumns.push(heading);
  }

  leaveOut(row: number, reason: LeftOutReason): void {
    let entry = this.rowsLeftOut.find((known) => known.reason === reason);
    if (!entry) this.rowsLeftOut.push((entry = { reason, count: 0, firstRows: [] }));
    if (++entry.count <= MAX_ROWS_NAMED) entry.firstRows.push(row);
  }

  warn(warning: string): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push(warning);
    else this.warnings[MAX_WARNINGS] = 'there are more warnings than these';
  }
}
