// Finds the entries of a file of items, whether it is a table, a JSON list or JSON Lines.
import type { ByteSource } from '../formats/bytes.js';
import { InputError, quote } from '../formats/input-error.js';
import { roundedNumbers } from '../formats/json-numbers.js';
import { splitJson } from '../formats/json-values.js';
import type { ItemOptions } from '../formats/lists/item-fields.js';
import { ItemObjects } from '../formats/lists/item-objects.js';
import { readItemsTable } from '../formats/lists/items-file.js';
import { RowTally } from '../formats/tables/table-report.js';
import { isWorkbook, textSource, type TextSource } from '../formats/text.js';
import { refuseTableOptions } from '../infrastructure/http/file-errors.js';
import { parseJsonBody } from '../infrastructure/http/json-body.js';
import type { TableView } from '../infrastructure/http/table-import.dto.js';
import { MAX_ITEM_LENGTH, MAX_ITEMS } from './items.dto.js';

export const ROWS: Reading['unit'] = ['row', 'rows'];

/** `pointer` leads to the entry in an error, and `place` is its row, line or index. */
export type Take = (pointer: string, place: number, parse: () => unknown) => void;

/** What depends on the kind of file. */
export interface Reading {
  /** What a place in the file is called, such as a row or a line, in the singular and the plural. */
  unit: [string, string];
  table?: TableView;
  warnings: string[];
}

export function eachEntry(
  source: ByteSource,
  contentType: string,
  options: ItemOptions,
  take: Take,
): Reading {
  const isTable =
    /csv|tab-separated/i.test(contentType) || options.separator !== undefined || isWorkbook(source);
  const guesses: string[] = [];
  const text = isTable ? undefined : textSource(source, options, (warning) => guesses.push(warning));
  const [beginning = ''] = text?.() ?? [];
  const opening = beginning.trimStart()[0];
  if (text && (opening === '[' || opening === '{')) {
    const isList = opening === '[';
    const unit: Reading['unit'] = isList ? ['entry', 'entries'] : ['line', 'lines'];
    return { unit, warnings: [...guesses, ...eachObject(text, isList, options, take, unit)] };
  }
  if (/json/i.test(contentType)) throw new InputError('must be a JSON list of items, or one item a line');
  const table = readItemsTable(
    source,
    MAX_ITEMS,
    (item, row) => take(`/rows/${row}`, row, () => item),
    options,
  );
  return { unit: ROWS, table, warnings: table.warnings };
}

/** Returns the warnings. */
function eachObject(
  text: TextSource,
  isList: boolean,
  options: ItemOptions,
  take: Take,
  unit: Reading['unit'],
): string[] {
  const { hasLabels, ...asked } = options;
  refuseTableOptions(asked, 'encoding', 'column', 'ignoreColumn');
  const objects = new ItemObjects(options);
  const rounded = new RowTally();
  for (const { place, json } of splitJson(text(), isList, 10 * MAX_ITEM_LENGTH)) {
    if (!isList && /^\{$|:\s*\[$/.test(json))
      throw new InputError(
        `the object in line ${place} goes on in the next. Write one object a line, or, if it wraps the list of items, send that list alone`,
      );
    take(`${isList ? '' : '/lines'}/${place}`, place, () => {
      const entry = parseJsonBody(Buffer.from(json));
      if (roundedNumbers(json).size > 0) rounded.add(place);
      return objects.read(entry) ?? entry;
    });
  }
  const ofNumbers =
    rounded.count > 0 &&
    `a number in ${rounded.describe(...unit)} was rounded to 17 digits; put it in quotes to keep them all`;
  const listKey = isList ? undefined : objects.wrappedList();
  const ofWrapper =
    listKey !== undefined &&
    `the body is one object, and so became one item. If ${quote(listKey)} holds the items, send that list alone`;
  return [ofWrapper, ...objects.finish(), ofNumbers].filter((warning) => typeof warning === 'string');
}
