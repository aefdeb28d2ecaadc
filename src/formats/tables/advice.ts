import type { InputError, ReadingOption } from '../input-error.js';
import type { TableOptions } from './table-options.js';

/** Writes an option as its user must type it: as a flag, or as a query parameter. */
export type Spelling = (option: keyof TableOptions, value: string) => string;

const ADVICE: Record<ReadingOption, (spell: Spelling, example: string) => string> = {
  decimal: (spell) =>
    `Say which mark stands before decimals with ${spell('decimal', 'point')} or ${spell('decimal', 'comma')}.`,
  encoding: (spell) => `Or name its encoding, as in ${spell('encoding', 'windows-1251')}.`,
  sheet: (spell, sheet) => `Choose one by name or by number, as in ${spell('sheet', sheet)}.`,
  column: (spell, column) => `Name a column by its heading or its number, as in ${spell('column', column)}.`,
  blockColumn: (spell, heading) =>
    `If it says who is blocked, add ${spell('column', `blocked=${heading}`)}; if not, add ${spell('ignoreColumn', heading)}.`,
  defaultValue: (spell, column) =>
    `${column ? `Name the column, as in ${spell('column', column)}, or give` : 'Give'} those without a value one, as in ${spell('defaultValue', '1')}.`,
  keepRow: (spell, row) => `If it is a real row, add ${spell('keepRow', row)}.`,
  quotes: (spell) => `If quotation marks are only text in this file, add ${spell('quotes', 'false')}.`,
  separator: (spell) => `If another mark separates the cells, name it, as in ${spell('separator', 'tab')}.`,
  title: (spell) =>
    `If it is a title, remove it, or name a heading with ${spell('column', 'externalId=HEADING')}. If it is the header, give every column a heading. If each line is one cell, add ${spell('separator', 'none')}.`,
  unnamedColumn: (spell, column) => `Give the column a heading, or add ${spell('ignoreColumn', column)}.`,
};

/** A sentence that shows the option with which the file could be read, if there is one. */
export function adviceFor({ settledBy, example }: InputError, spell: Spelling): string | undefined {
  return settledBy && ADVICE[settledBy](spell, example);
}
