import 'reflect-metadata';
import { bytesOnDisk } from '../formats/bytes.js';
import { InputError } from '../formats/input-error.js';
import { isJsonObject } from '../formats/json-file.js';
import type { ReadItem } from '../formats/lists/item-fields.js';
import { clipped } from '../formats/prose.js';
import { MAX_COLUMNS } from '../formats/tables/csv-lines.js';
import { fieldErrorsOf } from '../infrastructure/http/file-errors.js';
import type { FieldError } from '../infrastructure/http/problem.js';
import { eachEntry, type Reading, ROWS } from './item-entries.js';
import { MAX_ITEMS } from './items.dto.js';
import type { ItemsFile } from './read-items.thread.js';

const FIRST_ROWS = 5;
const LONGEST_CELL = 200;
const MOST_VALUES = 20;

export interface PreviewColumn {
  name: string;
  /** The start of its cell in each of the first rows. */
  cells: string[];
  /** In how many rows it has a value. */
  filledCount: number;
  /** All that it has, if they are few. */
  values?: string[];
}

export interface ItemsPreview extends Reading {
  count: number;
  /** These two are set if the file names them in the usual way. */
  ids?: PreviewColumn;
  known?: PreviewColumn;
  /** Those of the input. One that is no object has a single column with no name. */
  columns: PreviewColumn[];
  errors: FieldError[];
}

/** Reads a whole file as an import would, and keeps what a form needs to ask about its columns. */
export default function previewItems({
  path,
  contentType,
  options,
}: Pick<ItemsFile, 'path' | 'contentType' | 'options'>): ItemsPreview {
  const [ids, known, columns] = [newColumn('id'), newColumn('known'), new Map<string, PreviewColumn>()];
  let count = 0;
  function note(column: PreviewColumn, value: unknown): void {
    const text = typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '');
    if (count <= FIRST_ROWS) column.cells[count - 1] = clipped(text, LONGEST_CELL);
    if (text.trim() === '') return;
    column.filledCount++;
    if (!column.values || column.values.includes(text.trim())) return;
    column.values =
      column.values.length < MOST_VALUES && text.length <= LONGEST_CELL
        ? [...column.values, text.trim()]
        : undefined;
  }

  let at = '';
  try {
    const reading = eachEntry(
      bytesOnDisk(path),
      contentType,
      { ...options, hasLabels: true },
      (pointer, _, parse) => {
        if (++count > MAX_ITEMS) throw new InputError(`holds more than ${MAX_ITEMS} items`);
        at = pointer;
        const entry = parse();
        if (!isJsonObject(entry)) throw new InputError('must be a JSON object');
        at = '';
        const item = entry as unknown as ReadItem;
        note(ids, item.externalId);
        note(known, item.known);
        for (const [name, value] of isJsonObject(item.input)
          ? Object.entries(item.input)
          : [['', item.input] as const]) {
          if (!columns.has(name) && columns.size < MAX_COLUMNS && name.length <= LONGEST_CELL)
            columns.set(name, newColumn(name));
          if (columns.has(name)) note(columns.get(name)!, value);
        }
      },
    );
    const ifFilled = (column: PreviewColumn): PreviewColumn | undefined =>
      column.filledCount > 0 ? column : undefined;
    return {
      ...reading,
      count,
      ids: ifFilled(ids),
      known: ifFilled(known),
      columns: [...columns.values()],
      errors: [],
    };
  } catch (error) {
    return { unit: ROWS, warnings: [], count, columns: [], errors: fieldErrorsOf(error, at) };
  }
}

function newColumn(name: string): PreviewColumn {
  return { name, cells: [], filledCount: 0, values: [] };
}
