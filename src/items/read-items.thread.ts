import 'reflect-metadata';
import { bytesOnDisk, type ByteSource } from '../formats/bytes.js';
import { InputError, quote } from '../formats/input-error.js';
import { isJsonObject } from '../formats/json-file.js';
import { roundedNumbers } from '../formats/json-numbers.js';
import { splitJson } from '../formats/json-values.js';
import { Giveaways } from '../formats/lists/giveaways.js';
import type { ItemOptions } from '../formats/lists/item-fields.js';
import { ItemObjects } from '../formats/lists/item-objects.js';
import { readItemsTable } from '../formats/lists/items-file.js';
import { KnownLabels } from '../formats/lists/known-labels.js';
import { hasInsecureMedium } from '../formats/media.js';
import type { TableOptions } from '../formats/tables/table-options.js';
import { RowTally } from '../formats/tables/table-report.js';
import { isWorkbook, textSource, type TextSource } from '../formats/text.js';
import { fieldErrorsOf, refuseTableOptions } from '../infrastructure/http/file-errors.js';
import { parseJsonBody } from '../infrastructure/http/json-body.js';
import { type FieldError, invalid, invalidField, MAX_FIELD_ERRORS } from '../infrastructure/http/problem.js';
import { validated } from '../infrastructure/http/validation.pipe.js';
import type { TableView } from '../tasks/table-import.dto.js';
import { EXTERNAL_ID, ITEM_JSON, MAX_ITEM_LENGTH, MAX_ITEMS, NewItem } from './items.dto.js';
import { ImportParts } from './import-parts.js';
import { questionOf } from './question.js';

const ROWS: ReadItems['unit'] = ['row', 'rows'];
/** What a spreadsheet makes of a long number. */
const ROUNDED_ID = /^\d(?:[.,]\d+)?E\+\d+$/i;

export interface ItemsFile {
  path: string;
  /** The folder in which the parts are written. */
  folder: string;
  contentType: string;
  options: TableOptions;
  labels: string[];
  /** The workers' pages are served under https. */
  isSecure: boolean;
}

export interface ReadItems {
  /** The paths of the files that `ImportParts` wrote. `conflicts` comes from it too. */
  parts: string[];
  rowCount: number;
  /** The task's labels at the time when the file was read. */
  labels: string[];
  /** What a place in the file is called, such as a row or a line, in the singular and the plural. */
  unit: [string, string];

  conflicts: number[];
  table?: TableView;
  warnings: string[];
  errors: FieldError[];
}

/** `pointer` leads to the entry in an error, and `place` is its row, line or index. */
type Take = (pointer: string, place: number, parse: () => unknown) => void;

/** The part of the result that depends on the kind of file. */
type Reading = Pick<ReadItems, 'unit' | 'table' | 'warnings'>;

/** Errors are returned, not thrown, as only plain data crosses between threads. */
export default function readItems(file: ItemsFile): ReadItems {
  const { path, folder, contentType, options, labels, isSecure } = file;
  const hasLabels = labels.length > 0;
  const question = questionOf({ labels });
  const parts = new ImportParts(folder);
  const knownLabels = new KnownLabels(labels);
  const giveaways = new Giveaways(knownLabels);
  const [roundedIds, insecure] = [new RowTally(), new RowTally()];
  const errors: FieldError[] = [];
  let rowCount = 0;

  const take: Take = (pointer, place, parse) => {
    if (++rowCount > MAX_ITEMS) throw new InputError(`holds more than ${MAX_ITEMS} items`);
    try {
      const { input, externalId, known } = asItem(parse());
      const label = hasLabels ? knownLabels.read(known) : known;
      const refusal = label !== undefined && question.whyNotKnown(label);
      if (refusal) throw invalidField('/known', refusal);
      parts.add(externalId, JSON.stringify(input), label ?? undefined, place);
      giveaways.note(input, label !== undefined);
      if (ROUNDED_ID.test(externalId ?? '')) roundedIds.add(place);
      if (isSecure && hasInsecureMedium(input)) insecure.add(place);
    } catch (error) {
      errors.push(...fieldErrorsOf(error, pointer));
      if (errors.length >= MAX_FIELD_ERRORS) throw invalid(errors.splice(0));
    }
  };

  let reading: Reading = { unit: ROWS, warnings: [] };
  try {
    reading = eachEntry(bytesOnDisk(path), contentType, { ...options, hasLabels }, take);
    parts.endPart();
  } catch (error) {
    errors.push(...fieldErrorsOf(error));
  }

  const warnings = [...reading.warnings, ...knownLabels.warnings(), ...giveaways.warnings()];
  if (roundedIds.count > 0) {
    const where = roundedIds.describe(...reading.unit);
    warnings.push(
      `the externalId in ${where} looks like a number that a spreadsheet has rounded; save such ids as text`,
    );
  }
  if (insecure.count > 0)
    warnings.push(
      `a picture, sound or video in ${insecure.describe(...reading.unit)} has an http:// address, which browsers do not load on this site’s https pages; use https://`,
    );
  return { ...reading, labels, parts: parts.paths, conflicts: parts.conflicts, rowCount, warnings, errors };
}

function eachEntry(source: ByteSource, contentType: string, options: ItemOptions, take: Take): Reading {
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
  unit: ReadItems['unit'],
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

/** The validator takes far longer than the reading, so it sees only the entries that it will refuse. */
function asItem(entry: unknown): NewItem {
  if (!isJsonObject(entry)) return validated(NewItem, entry);
  const { input, externalId, known, ...others } = entry;
  const isSound = ITEM_JSON.accepts(input) && (externalId === undefined || EXTERNAL_ID.accepts(externalId));
  return isSound && Object.keys(others).length === 0
    ? (entry as unknown as NewItem)
    : validated(NewItem, entry);
}
