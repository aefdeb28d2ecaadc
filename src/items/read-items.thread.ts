import 'reflect-metadata';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytesOnDisk, type ByteSource } from '../formats/bytes.js';
import { InputError } from '../formats/input-error.js';
import { readItemsTable } from '../formats/lists/items-file.js';
import { isJsonObject } from '../formats/json-file.js';
import { splitJson } from '../formats/json-values.js';
import type { TableOptions } from '../formats/tables/table-options.js';
import { isWorkbook, textSource } from '../formats/text.js';
import { fieldErrorsOf, refuseTableOptions } from '../infrastructure/http/file-errors.js';
import { parseJsonBody } from '../infrastructure/http/json-body.js';
import { type FieldError, invalid, MAX_FIELD_ERRORS } from '../infrastructure/http/problem.js';
import { validated } from '../infrastructure/http/validation.pipe.js';
import type { TableView } from '../tasks/table-import.dto.js';
import { EXTERNAL_ID, ITEM_JSON, MAX_ITEM_LENGTH, MAX_ITEMS, NewItem } from './items.dto.js';

const PART_ROWS = 5000;
const PART_LENGTH = 1_000_000;

export interface ItemsFile {
  path: string;
  /** Where to leave the parts. */
  folder: string;
  contentType: string;
  options: TableOptions;
}

export interface ReadItems {
  /** Files of sound items, each a JSON list of `[externalId, input as JSON text]` with no externalId twice. */
  parts: string[];
  rowCount: number;
  table?: TableView;
  errors: FieldError[];
}

/** Errors are returned, not thrown, as only plain data crosses between threads. */
export default function readItems({ path, folder, contentType, options }: ItemsFile): ReadItems {
  const read: ReadItems = { parts: [], rowCount: 0, errors: [] };
  let part = { rows: [] as [string | null, string][], names: new Set<string>(), length: 0 };
  function endPart(): void {
    read.parts.push(join(folder, `part-${read.parts.length}`));
    writeFileSync(read.parts.at(-1)!, JSON.stringify(part.rows));
    part = { rows: [], names: new Set(), length: 0 };
  }

  function take(pointer: string, parse: () => unknown): void {
    if (++read.rowCount > MAX_ITEMS) throw new InputError(`holds more than ${MAX_ITEMS} items`);
    try {
      const { input, externalId } = asItem(parse());
      if (externalId !== undefined && part.names.has(externalId)) return;
      if (externalId !== undefined) part.names.add(externalId);
      const json = JSON.stringify(input);
      part.rows.push([externalId ?? null, json]);
      part.length += json.length;
    } catch (error) {
      read.errors.push(...fieldErrorsOf(error, pointer));
      if (read.errors.length >= MAX_FIELD_ERRORS) throw invalid(read.errors.splice(0));
    }
    if (part.rows.length >= PART_ROWS || part.length >= PART_LENGTH) endPart();
  }

  try {
    read.table = eachEntry(bytesOnDisk(path), contentType, options, take);
    if (part.rows.length > 0) endPart();
  } catch (error) {
    read.errors.push(...fieldErrorsOf(error));
  }
  return read;
}

function eachEntry(
  source: ByteSource,
  contentType: string,
  options: TableOptions,
  take: (pointer: string, parse: () => unknown) => void,
): TableView | undefined {
  const isTable = /csv|tab-separated/i.test(contentType) || isWorkbook(source);
  const text = isTable ? undefined : textSource(source, options.encoding, options.charset);
  const [beginning = ''] = text?.() ?? [];
  const opening = beginning.trimStart()[0];
  if (text && (opening === '[' || opening === '{')) {
    refuseTableOptions({ ...options, encoding: undefined });
    const isList = opening === '[';
    for (const { place, json } of splitJson(text(), isList, 10 * MAX_ITEM_LENGTH)) {
      take(`${isList ? '' : '/lines'}/${place}`, () => parseJsonBody(Buffer.from(json)));
    }
    return undefined;
  }
  if (/json/i.test(contentType)) throw new InputError('must be a JSON list of items, or one item a line');
  return readItemsTable(source, MAX_ITEMS, (item, row) => take(`/rows/${row}`, () => item), options);
}

/** The validator takes far longer than the reading, so it sees only the entries that it will refuse. */
function asItem(entry: unknown): NewItem {
  if (!isJsonObject(entry)) return validated(NewItem, entry);
  const { input, externalId, ...others } = entry;
  const isSound = ITEM_JSON.accepts(input) && (externalId === undefined || EXTERNAL_ID.accepts(externalId));
  return isSound && Object.keys(others).length === 0
    ? (entry as unknown as NewItem)
    : validated(NewItem, entry);
}
