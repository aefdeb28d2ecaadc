import { InputError, quote } from '../input-error.js';
import type { CsvLayout } from '../tables/csv-columns.js';
import { readBelowHeadings } from '../tables/further-headings.js';
import { openList } from '../tables/open-list.js';
import type { TableOptions } from '../tables/table-options.js';
import type { TableReport } from '../tables/table-report.js';

/** What stands for a hire's id in a survey that its requester tries out. */
export const TRIAL_ID = 'preview';

/** The amount is as it was written, as only its hire says in which currency it is. */
export interface BonusRow {
  row: number;
  hireId: string;
  amount: string;
  currency?: string;
  reason?: string;
}

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const UNIT = String.raw`( in)?( ?(cents|pence)| [a-z]{3}| ?[a-z]{0,2}\p{Sc})?`;

/** `payment` is no heading of an amount: the file of participants has it, and it would be paid a second time. */
const LAYOUT: CsvLayout<'hireId' | 'amount' | 'currency' | 'reason'> = {
  fields: {
    hireId: /^hire( ?id)?$/,
    amount: new RegExp(`^bonus( ?(amount|pay(ment)?))?${UNIT}$`, 'u'),
    currency: /^currency$/,
    reason: /^(bonus )?reason$/,
  },
  aliases: {
    hireId: [/^(participant|submission) ?id$/, /^prolific ?pid$/, /^id$/],
    amount: [new RegExp(`^amount${UNIT}$`, 'u')],
  },
  required: ['hireId', 'amount'],
  looksLikeData: (cell) => ID.test(cell('hireId')),
};

/**
 * Reads a list of bonuses, as a survey tool exports it. It leaves out the rows with no amount, those with no id, and
 * the further rows of headings that such tools put under the first.
 */
export function readBonusesTable(
  bytes: Buffer,
  maxRows: number,
  options: TableOptions = {},
): { rows: BonusRow[]; amountHeading: string; report: TableReport } {
  const reader = openList(bytes, [LAYOUT], ['hireId=1', 'amount=2'], options);
  const { report, header } = reader;
  const isBare = header.isData && !options.column?.length;
  const rows = readBelowHeadings(reader, maxRows, (row): BonusRow | undefined => {
    const [hireId, amount] = [row.text('hireId'), row.text('amount')];
    const isHeading =
      hireId === reader.headingOf('hireId') ||
      (row.number === header.row + 1 && !/\d/.test(amount) && !ID.test(hireId));
    if (hireId === '' || hireId === TRIAL_ID) return void report.leaveOut(row.number, 'unknown');
    if (isHeading) return void report.leaveOut(row.number, 'heading');
    if (!ID.test(hireId)) return row.read('hireId', refuseAsId);
    if (amount === '') return void report.leaveOut(row.number, 'empty');
    // With no header to count the cells by, `1,50` would be read as 1.
    if (isBare && /^\d/.test(row.others()[0]?.[1] ?? '')) return row.read('amount', refuseAsSplit);
    const [currency, reason] = [row.text('currency') || undefined, row.text('reason') || undefined];
    return { row: row.number, hireId: hireId.toLowerCase(), amount, currency, reason };
  });
  return { rows, amountHeading: reader.headingOf('amount')!, report };
}

function refuseAsSplit(text: string): never {
  throw new InputError(
    `${quote(text)} has another number after it; put an amount that holds a comma in quotes, or add a header`,
  );
}

function refuseAsId(text: string): never {
  throw new InputError(`${quote(text)} is not the id of a hire`);
}
