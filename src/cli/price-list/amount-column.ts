import { MAX_MONEY } from '../../auction/index.js';
import { headingWords } from '../../formats/tables/csv-columns.js';
import type { CsvReader } from '../../formats/tables/csv-reader.js';
import { holdsMinorUnits, MINOR_UNITS } from '../../formats/lists/amount-heading.js';
import { InputError, quote } from '../../formats/input-error.js';
import { parseMoney } from '../../formats/money.js';
import { type DecimalMark, parseNumber } from '../../formats/numbers.js';

const SIGN = String.raw`[a-z]{3}|[a-z]{0,2}\p{Sc}`;

export const AMOUNT_HEADING = new RegExp(
  String.raw`^(?:bid ?)?(?:amount|price|bid|cost)(?: in)?(?: ?(?:${MINOR_UNITS})| (?:${SIGN}))?$`,
  'u',
);
export const AMOUNT_ALIASES = [
  new RegExp(
    String.raw`^(?:(?:hourly|daily|asking|unit) ?)?(?:amount|price|bid|cost|rate|fee|quote|bonus|preis|betrag|prix|montant|precio|preço|prezzo|prijs|цена)(?: in)?(?: (?:${MINOR_UNITS}|${SIGN}))?(?:(?: ?/ ?| per )\p{L}+)?(?: (?:${SIGN}))?$`,
    'u',
  ),
];

const PER_UNIT = /(?:\/|\b(?:per|an?|pro|par|por) ) ?((?:\d+ ?)?\p{L}[\p{L} ]*)\.?$/iu;
const MAX_PRICE_LENGTH = 80;
const UNITS: [string, RegExp][] = [
  ['hour', /^(h|hrs?|hours?|std|stunde|heure|hora|ora|час)$/],
  ['day', /^(d|days?|tag|jour|día|dia)$/],
  ['minute', /^(mins?|minutes?)$/],
  ['month', /^(mo|months?)$/],
];

/** Reads prices. Its heading may state their currency or minor units, and its cells one unit for all, as in $19/hr. */
export class AmountColumn<Field extends string> {
  private readonly inMinorUnits?: boolean;
  private readonly headingUnit: string;
  private first?: { unit: string; row: number };

  constructor(
    private readonly reader: CsvReader<Field | 'amount'>,
    private readonly currency: string,
    private readonly decimal?: DecimalMark,
  ) {
    this.inMinorUnits = reader.readHeading('amount', (heading) => holdsMinorUnits(heading, currency));
    const words = headingWords(reader.headingOf('amount') ?? '');
    this.headingUnit = words.startsWith('hourly')
      ? 'hour'
      : splitUnit(words.replace(/(?<=(\/|per) ?\p{L}+) .*/u, '')).unit;
  }

  parse(written: string, row: number): number {
    const { currency, decimal } = this;
    const { price, unit: own } = /\d/.test(written) ? splitUnit(written) : { price: written, unit: '' };
    const amount = this.inMinorUnits
      ? parseNumber(price, { places: 0, min: 0, max: MAX_MONEY, decimal })
      : parseMoney(price, currency, decimal);
    const unit = own || this.headingUnit;
    if (!this.first) {
      this.first = { unit, row };
      if (unit) this.reader.report.warn(`the prices are per ${unit}, so the budget and the payments are too`);
    }
    if (unit === this.first.unit) return amount;
    const per = (name: string): string => (name ? `is per ${name}` : 'has no unit');
    throw new InputError(
      `${quote(written)} ${per(unit)}, but row ${this.first.row} ${per(this.first.unit)}; give all prices in one unit`,
    );
  }
}

function splitUnit(text: string): { price: string; unit: string } {
  const match = text.length > MAX_PRICE_LENGTH ? null : PER_UNIT.exec(text);
  if (!match?.index) return { price: text, unit: '' };
  const unit = match[1].trim().toLowerCase();
  return {
    price: text.slice(0, match.index).trim(),
    unit: UNITS.find(([, spellings]) => spellings.test(unit))?.[0] ?? unit,
  };
}
