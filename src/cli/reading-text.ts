import { quote } from '../formats/input-error.js';
import { groupThousands } from '../formats/numbers.js';
import type { LeftOutReason, TableReport } from '../formats/tables/table-report.js';
import { printable } from './table.js';
import { warn } from './warnings.js';

const REASONS: Record<LeftOutReason, string> = {
  title: 'above the table',
  empty: 'with nothing in it',
  blocked: 'of a blocked worker',
  no_block_status: 'with no block status',
  heading: 'of further headings',
  unknown: 'of an unknown worker',
  repeat: 'the same as an earlier one',
  rejected: 'of rejected work',
};

/** Says on standard error what was made of a table, so that the results stay as programs expect them. */
export function tellReading({
  sheet,
  usedColumns,
  ignoredColumns,
  rowsLeftOut,
  warnings,
}: TableReport): void {
  const used = usedColumns.map(({ heading, usedAs }) =>
    heading === usedAs ? heading : `${quote(heading)} as ${usedAs}`,
  );
  const lines = [
    `read ${used.join(', ')}${sheet === undefined ? '' : ` from the sheet ${quote(sheet)}`}`,
    ...(ignoredColumns.length > 0 ? [`ignored ${ignoredColumns.map(quote).join(', ')}`] : []),
    ...rowsLeftOut.map(({ reason, count, firstRows }) => {
      const rows = count === 1 ? '1 row' : `${groupThousands(count)} rows, each`;
      return `left out ${rows} ${REASONS[reason]}: row ${firstRows.join(', ')}${count > firstRows.length ? ' and more' : ''}`;
    }),
  ];
  for (const line of lines) process.stderr.write(`crewbid: ${printable(line)}\n`);
  warn(warnings);
}
