import { type Bid, MAX_LOTS, MAX_MONEY } from '../auction/index.js';
import { type CsvLayout, headingWords } from './csv-header.js';
import { CsvReader } from './csv-reader.js';
import { isAnySign } from './currency.js';
import { InputError, quote } from './input-error.js';
import { checkSign, parseMoney } from './money.js';
import { type DecimalMark, parseNumber } from './numbers.js';
import { parseValue, parseWorker, WORKER_FIELDS } from './worker-columns.js';

export interface BidsFileOptions {
  currency: string;
  decimal?: DecimalMark;
  /** For a file that has no byte-order mark and is neither UTF-8 nor Windows-1252. */
  encoding?: string;
  /** Whether the round has lots. Otherwise a column of that name is an attribute like any other. */
  hasLots?: boolean;
}

const MAX_ROWS = 2_000_000;
const MINOR_UNITS = 'cents|pence|fils|minor(?: ?units)?';
const AMOUNT_HEADING = new RegExp(
  String.raw`^(?:bid ?)?(?:amount|price|bid|cost)(?: in)?(?: ?(?<minor>${MINOR_UNITS})| (?<sign>[a-z]{3}|[a-z]{0,2}\p{Sc}))?$`,
  'u',
);

const NO_HEADING = /(?!)/;
export const LOTS_HEADING = /^(max(imum)? ?)?lots$/;

const LAYOUT: CsvLayout<'worker' | 'amount' | 'value' | 'skills' | 'currency' | 'lots'> = {
  fields: {
    ...WORKER_FIELDS,
    amount: AMOUNT_HEADING,
    skills: /^skill( ?s)?$/,
    currency: /^currency$/,
    lots: NO_HEADING,
  },
  required: ['worker', 'amount', 'value'],
  looksLikeData: (cell) => /\d/.test(cell('amount')) && /\d/.test(cell('value')),
};

/**
 * Reads bids in the order of their rows. Columns that it does not know become attributes.
 * @throws InputError naming the row and column of each bad or ambiguous cell.
 */
export function readBidsCsv(bytes: Buffer, { currency, decimal, encoding, hasLots }: BidsFileOptions): Bid[] {
  const layout = hasLots ? { ...LAYOUT, fields: { ...LAYOUT.fields, lots: LOTS_HEADING } } : LAYOUT;
  const reader = new CsvReader(bytes, layout, encoding);
  const inMinorUnits = reader.readHeading('amount', (heading) => holdsMinorUnits(heading, currency));
  const parseAmount = (text: string): number =>
    inMinorUnits
      ? parseNumber(text, { places: 0, min: 0, max: MAX_MONEY, decimal })
      : parseMoney(text, currency, decimal);
  const rowsByWorker = new Map<string, number>();

  return reader.readRows(MAX_ROWS, (row) => {
    const worker = row.read('worker', (text) => claimWorker(parseWorker(text), row.number, rowsByWorker));
    const amount = row.read('amount', parseAmount);
    const value = row.read('value', (text) => parseValue(text, decimal));
    const lots = row.read('lots', (text) => parseNumber(text, { places: 0, min: 1, max: MAX_LOTS, decimal }));
    row.read('currency', (text) => checkSign(text, currency));
    if (worker === undefined || amount === undefined || value === undefined) return undefined;

    const bid: Bid = { worker, amount, value };
    if (lots !== undefined) bid.lots = lots;
    const skills = row.read('skills', splitSkills);
    if (skills) bid.skills = skills;
    const attributes = row.others();
    if (attributes.length > 0) bid.attributes = Object.fromEntries(attributes);
    return bid;
  });
}

function holdsMinorUnits(heading: string, currency: string): boolean {
  const { minor, sign } = AMOUNT_HEADING.exec(headingWords(heading))?.groups ?? {};
  if (sign && isAnySign(sign)) checkSign(sign.toUpperCase(), currency);
  return minor !== undefined;
}

function claimWorker(worker: string, row: number, rowsByWorker: Map<string, number>): string {
  const earlier = rowsByWorker.get(worker);
  if (earlier !== undefined) throw new InputError(`${quote(worker)} already bid in row ${earlier}`);
  rowsByWorker.set(worker, row);
  return worker;
}

function splitSkills(text: string): string[] {
  return text
    .split('|')
    .map((skill) => skill.trim())
    .filter((skill) => skill !== '');
}
