import { MAX_VALUE } from '../../auction/index.js';
import type { CsvReader, CsvRow } from '../tables/csv-reader.js';
import { InputError, quote } from '../input-error.js';
import { type DecimalMark, groupThousands, parseNumber } from '../numbers.js';
import type { TableOptions } from '../tables/table-options.js';

const MAX_PLACES = 6;
const BEYOND_MAX_PLACES = /(?<=^\d*[.,]\d{6})\d+$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** As in 95%, 4.9/5 and 4.9 stars. */
const RATING_UNIT = /(?<=\d) ?(%|\/ ?\d+|stars?|★)$/i;

/**
 * Reads values. Under its own heading a value is a whole number. Any other column may hold ratings, with decimals,
 * which are all multiplied by the least power of ten that makes them whole.
 */
export class ValueColumn<Field extends string> {
  private readonly places: number;
  private readonly fallback?: number;
  private readonly notes = new Set<string>();
  private unit?: string;
  private filledCount = 0;

  constructor(
    private readonly reader: CsvReader<Field | 'value'>,
    private readonly options: TableOptions,
  ) {
    const isPlain = reader.header.named.has('value') && !reader.mapped.has('value');
    this.places = isPlain ? 0 : MAX_PLACES;
    try {
      if (options.defaultValue !== undefined) this.fallback = this.parse(options.defaultValue.trim());
    } catch (error) {
      throw error instanceof InputError ? new InputError(`the default value ${error.message}`) : error;
    }
  }

  /** The value is not final until `scale` has seen them all. */
  read(row: CsvRow<Field | 'value'>): number | undefined {
    if (this.fallback === undefined || row.text('value') !== '')
      return row.read('value', (text) => this.parse(this.withoutUnit(text)));
    this.filledCount++;
    return this.fallback;
  }

  scale(entries: { value?: number }[]): void {
    let divisor = 10 ** this.places;
    for (const { value = 0 } of entries) while (value % divisor !== 0) divisor /= 10;
    const factor = groupThousands(10 ** this.places / divisor);
    const column = quote(this.reader.headingOf('value') ?? 'value');
    for (const entry of entries) {
      if (entry.value === undefined || (entry.value /= divisor) <= MAX_VALUE) continue;
      throw new InputError(
        `the values in ${column} pass ${groupThousands(MAX_VALUE)} when multiplied by ${factor} to make them whole; round them`,
      );
    }
    const { report } = this.reader;
    if (factor !== '1')
      report.warn(`the values in ${column} were multiplied by ${factor} to make them whole`);
    if (this.filledCount > 0) {
      const rows = `${groupThousands(this.filledCount)} ${this.filledCount === 1 ? 'row' : 'rows'}`;
      report.warn(`${rows} had no value, and got the default of ${this.options.defaultValue}`);
    }
    for (const note of this.notes) report.warn(note);
  }

  private withoutUnit(text: string): string {
    if (this.places === 0) return text;
    const match = RATING_UNIT.exec(text);
    const unit = match?.[1].replace(/ |s$/gi, '').toLowerCase() ?? '';
    if ((this.unit ??= unit) !== unit)
      throw new InputError(`${quote(text)} is not on the scale of the rows above`);
    return text.slice(0, match?.index);
  }

  private parse(written: string): number {
    const { places } = this;
    const text = places === 0 ? written : written.replace(BEYOND_MAX_PLACES, '');
    if (text !== written) this.notes.add(`values were cut off after ${MAX_PLACES} decimal places`);
    const decimal = this.options.decimal ?? this.markOf(text);
    return parseNumber(text, { places, min: 1, max: MAX_VALUE * 10 ** places, decimal });
  }

  /** Settles 1,500 and 1.500 where the kind of column and the file's separator allow. */
  private markOf(text: string): DecimalMark | undefined {
    if (!THOUSANDS_OR_DECIMALS.test(text)) return undefined;
    const [isWhole, hasComma] = [this.places === 0, text.includes(',')];
    // Semicolons separate the cells where the comma marks decimals.
    const hasSemicolons = this.reader.header.delimiter === ';';
    if (hasSemicolons && !isWhole) return undefined;
    if (!hasSemicolons && !hasComma) return isWhole ? undefined : 'point';
    this.notes.add(
      `a ${hasComma ? 'comma' : 'point'} before the last three digits of a value was read as marking thousands`,
    );
    return hasComma ? 'point' : 'comma';
  }
}
