import { type Bid, MAX_LOTS, normalizeName } from '../../auction/index.js';
import { AMOUNT_ALIASES, AMOUNT_HEADING, AmountColumn } from './amount-column.js';
import {
  BLOCK_FIELDS,
  type BlockField,
  guardBlocks,
  isYesOrNo,
  readBlocked,
} from '../../formats/lists/block-column.js';
import { type CsvLayout, headingWords, NO_HEADING } from '../../formats/tables/csv-columns.js';
import { CsvReader } from '../../formats/tables/csv-reader.js';
import { InputError, quote } from '../../formats/input-error.js';
import { checkSign } from '../../formats/money.js';
import { parseNumber } from '../../formats/numbers.js';
import { warnOfTwins } from './same-person.js';
import { checkSummaryRows, type NamedFigures } from './summary-rows.js';
import type { TableOptions } from '../../formats/tables/table-options.js';
import type { TableReport } from '../../formats/tables/table-report.js';
import { ValueColumn } from '../../formats/lists/value-column.js';
import { WORKER_ALIASES, WORKER_FIELDS } from '../../formats/lists/worker-columns.js';

export interface BidsFileOptions extends TableOptions {
  currency: string;
  /** Whether the round has lots. Otherwise a column of that name is an attribute like any other. */
  hasLots?: boolean;
  /** The skills that have slots. A list of skills is split at commas, unless it is one of these. */
  slots?: string[];
}

type Field = 'worker' | 'amount' | 'value' | 'skills' | 'currency' | 'lots' | BlockField;

const MAX_ROWS = 2_000_000;
const LIKE_A_PRICE = /^[\p{L}\p{Sc}]{0,3}(?<!\p{Ll}) ?\d[\d.,' ]*(?![\d-])/u;
export const LOTS_HEADING = /^(max(imum)? ?)?lots$/;

/**
 * Reads bids in the order of their rows, without those of blocked workers. Columns that it does not know become
 * attributes.
 * @throws InputError naming the row and column of each bad or ambiguous cell, and each row of totals.
 */
export function readBidsTable(bytes: Buffer, options: BidsFileOptions): { bids: Bid[]; report: TableReport } {
  const { currency, decimal } = options;
  const reader = openBids(bytes, options);
  const checkOthers = guardBlocks(reader);
  const amounts = new AmountColumn(reader, currency, decimal);
  const values = new ValueColumn(reader, options);
  const splitSkills = skillSplitter(options.slots);
  // Blocked rows are among these, as a total counts them too.
  const figures: NamedFigures = { names: [], rows: [], amounts: [], values: [] };
  const rowsByWorker = new Map<string, number>();
  const repeats: { worker: string; row: number }[] = [];

  const bids = reader.readRows(
    MAX_ROWS,
    (row) => {
      const worker = row.read('worker', (text) => text.normalize());
      if (worker !== undefined && rowsByWorker.has(worker)) repeats.push({ worker, row: row.number });
      else if (worker !== undefined) rowsByWorker.set(worker, row.number);
      const isBlocked = readBlocked(row);
      if (isBlocked) reader.report.leaveOut(row.number, 'blocked');
      if (isBlocked && !(row.text('amount') && (row.text('value') || options.defaultValue))) return undefined;

      const amount = row.read('amount', (text) => amounts.parse(text, row.number));
      const value = values.read(row);
      const lots = row.read('lots', (text) =>
        parseNumber(text, { places: 0, min: 1, max: MAX_LOTS, decimal }),
      );
      row.read('currency', (text) => checkSign(text, currency));
      if (worker === undefined || amount === undefined || value === undefined) return undefined;
      figures.names.push(worker);
      figures.rows.push(row.number);
      figures.amounts.push(amount);
      figures.values.push(row.text('value') ? value : 0);
      if (isBlocked) return undefined;

      const bid: Bid = { worker, amount, value };
      if (lots !== undefined) bid.lots = lots;
      const skills = row.read('skills', splitSkills);
      if (skills) bid.skills = skills;
      const attributes = row.others().filter(([, text]) => text !== '');
      checkOthers(row.number, attributes);
      if (attributes.length > 0) bid.attributes = Object.fromEntries(attributes);
      return bid;
    },
    () => {
      // Subtotals often share a name. They are reported as totals, and not as repeated workers.
      const sums = checkSummaryRows(reader, figures, options.keepRow);
      for (const { worker, row } of repeats.filter((repeat) => !sums.has(repeat.row))) {
        const error = new InputError(`${quote(worker)} already bid in row ${rowsByWorker.get(worker)}`);
        reader.refuse(row, reader.headingOf('worker'), error);
      }
    },
  );
  values.scale(bids);
  rowsByWorker.clear();
  warnOfTwins(figures.names, figures.rows, reader.report);
  return { bids, report: reader.report };
}

/** A column headed just `block` may be a group, as in a trial, so it blocks only if it says yes and no. */
function openBids(bytes: Buffer, options: BidsFileOptions): CsvReader<Field> {
  const layout = layoutFor(options);
  const open = (blocked: RegExp): CsvReader<Field> =>
    new CsvReader(bytes, { ...layout, fields: { ...layout.fields, blocked } }, options);
  const notBlock = new RegExp(`^(?!block$)(?:${BLOCK_FIELDS.blocked.source})`);
  const reader = open(notBlock);
  const column = reader.otherColumns.findIndex(
    (index) => headingWords(reader.header.headings[index]) === 'block',
  );
  if (column < 0 || reader.header.indexes.has('blocked')) return reader;
  const answers = [...new Set(reader.readRows(MAX_ROWS, (row) => row.others()[column][1] || undefined))];
  const blocks = answers.every(isYesOrNo) || answers.some((text) => /^(yes|true|block(ed)?)$/i.test(text));
  return open(blocks ? BLOCK_FIELDS.blocked : notBlock);
}

function layoutFor({ hasLots, defaultValue, column = [] }: BidsFileOptions): CsvLayout<Field> {
  const mayLackValue = defaultValue !== undefined || column.length > 0;
  return {
    fields: {
      ...WORKER_FIELDS,
      ...BLOCK_FIELDS,
      amount: AMOUNT_HEADING,
      skills: /^skill( ?s)?$/,
      currency: /^currency$/,
      lots: hasLots ? LOTS_HEADING : NO_HEADING,
    },
    aliases: { ...WORKER_ALIASES, amount: AMOUNT_ALIASES },
    required: defaultValue === undefined ? ['worker', 'amount', 'value'] : ['worker', 'amount'],
    othersAs: 'attribute',
    looksLikeData: (cell) =>
      (/\d/.test(cell('amount')) && /\d/.test(cell('value'))) ||
      (mayLackValue && LIKE_A_PRICE.test(cell('amount')) && !/\d[-/]\d/.test(cell('amount'))),
  };
}

function skillSplitter(slots: string[] = []): (text: string) => string[] {
  const names = new Set(slots.map(normalizeName));
  const isList = (text: string): boolean =>
    names.size > 0 && /[,;\n]/.test(text) && !names.has(normalizeName(text));
  return (text) =>
    text
      .split('|')
      .flatMap((part) => (isList(part) ? part.split(/[,;\n]/) : part))
      .map((skill) => skill.trim())
      .filter((skill) => skill !== '');
}
