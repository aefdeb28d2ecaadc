import type { CsvReader, CsvRow } from './csv-reader.js';

/** Qualtrics has three rows of headings, or two. Every cell of the last begins so. */
const QUALTRICS_HEADING = /^\{["']ImportId["']:/;

/** Reads the rows of a table, and leaves out the further headings that Qualtrics puts under the first. */
export function readBelowHeadings<Field extends string, T>(
  reader: CsvReader<Field>,
  maxRows: number,
  readRow: (row: CsvRow<Field>) => T | undefined,
): T[] {
  const results: T[] = [];
  function take(row: CsvRow<Field>): void {
    const result = readRow(row);
    if (result !== undefined) results.push(result);
  }
  function isLastHeading(row: CsvRow<Field>): boolean {
    const known = [...reader.header.indexes.keys()].map((field) => row.text(field));
    const cells = [...known, ...row.others().map(([, text]) => text)].filter(Boolean);
    return cells.length > 0 && cells.every((cell) => QUALTRICS_HEADING.test(cell));
  }

  // The first row waits until the second shows whether both are headings.
  let waiting: CsvRow<Field>[] | undefined = [];
  reader.readRows(
    maxRows,
    (row) => {
      if (!waiting) return take(row);
      waiting.push(row);
      const isHeadings = isLastHeading(row);
      if (!isHeadings && waiting.length < 2) return;
      for (const held of waiting) {
        if (isHeadings) reader.report.leaveOut(held.number, 'heading');
        else take(held);
      }
      waiting = undefined;
    },
    () => waiting?.forEach(take),
  );
  return results;
}
