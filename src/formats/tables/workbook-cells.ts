import type * as SheetJs from '@e965/xlsx';
import { createRequire } from 'node:module';
import type { DecimalMark } from '../numbers.js';
import { AFTER_RETURN } from './workbook-parts.js';

export type Cell = SheetJs.CellObject;

export interface CellRules {
  /** Whether numbers will be parsed, and so must be beyond doubt, or are kept as text. */
  use: 'numbers' | 'text';
  decimal?: DecimalMark;
  date1904?: boolean;
}

interface NumberFormats {
  is_date(format: string): boolean;
  format(format: string, value: number, options: object): string;
}

/** A spreadsheet keeps this many digits. What a binary fraction has beyond them was never typed or shown. */
export const SIGNIFICANT_DIGITS = 15;
const CURRENCY_IN_FORMAT = /\[\$([^\]-]+)|"\s*([A-Z]{3}|[A-Z]{0,2}\p{Sc})\s*"|(?<!\[)(\p{Sc})/u;
const DAY_MS = 86_400_000;

let library: typeof SheetJs | undefined;

/** The library is large, so it is loaded only when the first workbook is read. */
export function sheetJs(): typeof SheetJs {
  return (library ??= createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs);
}

export function cellText(cell: Cell | undefined, rules: CellRules): string {
  if (cell?.t === 'n') return numberText(cell, rules);
  if (cell?.t === 'e') return sheetJs().utils.format_cell(cell) || '#ERROR';
  if (cell?.t === 'b') return String(cell.v).toUpperCase();
  return String(cell?.v ?? '').replaceAll(`\r${AFTER_RETURN}`, '\r');
}

/**
 * All the digits of a number, with what its format adds to its meaning: a date, a duration, a percentage or a
 * currency.
 */
function numberText({ v, z }: Cell, { use, decimal, date1904 }: CellRules): string {
  const [number, format] = [Number(v), String(z ?? '').slice(0, 255)];
  const formats = sheetJs().SSF as NumberFormats;
  if (format !== 'General' && formats.is_date(format)) {
    const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, '');
    const hasDay = /[yd]|mmm/i.test(codes) || !/[hs]|\[m/i.test(codes);
    if (!hasDay || (number >= 0 && number < 1)) return durationText(number);
    const day = formats.format('yyyy-mm-dd', Math.floor(Math.round(number * DAY_MS) / DAY_MS), { date1904 });
    const time = Math.round(number * DAY_MS) % DAY_MS;
    if (day) return time === 0 ? day : `${day} ${durationText(time / DAY_MS)}`;
  }
  const percent = /0\s?%/.test(format) ? '%' : '';
  const exact = Number.isInteger(number) && !percent;
  let digits = String(
    exact ? number : Number((percent ? number * 100 : number).toPrecision(SIGNIFICANT_DIGITS)),
  );
  if (exact && number >= 0 && /^0+$/.test(format)) digits = digits.padStart(format.length, '0');
  // 1.234 could be taken for a thousand and more, and 1.2340 cannot.
  if (use === 'numbers' && /\.\d{3}$/.test(digits)) digits += '0';
  if (use === 'numbers' && decimal === 'comma') digits = digits.replace('.', ',');
  const sign = CURRENCY_IN_FORMAT.exec(format)?.slice(1).find(Boolean) ?? '';
  return sign + digits + percent;
}

/** As `36:00:00`, with the fraction of a second if there is one. */
function durationText(days: number): string {
  const ms = Math.round(Math.abs(days) * DAY_MS);
  const parts = [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return `${days < 0 ? '-' : ''}${parts.join(':')}${String((ms % 1000) / 1000).slice(1)}`;
}
