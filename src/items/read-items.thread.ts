import 'reflect-metadata';
import { bytesOnDisk } from '../formats/bytes.js';
import { InputError } from '../formats/input-error.js';
import { isJsonObject } from '../formats/json-file.js';
import { Giveaways } from '../formats/lists/giveaways.js';
import { KnownLabels } from '../formats/lists/known-labels.js';
import { hasInsecureMedium } from '../formats/media.js';
import type { TableOptions } from '../formats/tables/table-options.js';
import { RowTally } from '../formats/tables/table-report.js';
import { fieldErrorsOf } from '../infrastructure/http/file-errors.js';
import { type FieldError, invalid, invalidField, MAX_FIELD_ERRORS } from '../infrastructure/http/problem.js';
import { validated } from '../infrastructure/http/validation.pipe.js';
import { inputWithout } from '../tasks/hidden-fields.js';
import { ImportParts } from './import-parts.js';
import { eachEntry, type Reading, ROWS, type Take } from './item-entries.js';
import { EXTERNAL_ID, ITEM_JSON, MAX_ITEMS, NewItem } from './items.dto.js';
import { questionOf } from './question.js';

/** What a spreadsheet makes of a long number. */
const ROUNDED_ID = /^\d(?:[.,]\d+)?E\+\d+$/i;

export interface ItemsFile {
  path: string;
  /** The folder in which the parts are written. */
  folder: string;
  contentType: string;
  options: TableOptions;
  labels: string[];
  hiddenFields: string[];
  /** The workers' pages are served under https. */
  isSecure: boolean;
}

export interface ReadItems extends Reading {
  /** The paths of the files that `ImportParts` wrote. `conflicts` comes from it too. */
  parts: string[];
  rowCount: number;
  /** The task's labels at the time when the file was read. */
  labels: string[];
  conflicts: number[];
  errors: FieldError[];
}

/** Errors are returned, not thrown, as only plain data crosses between threads. */
export default function readItems(file: ItemsFile): ReadItems {
  const { path, folder, contentType, options, labels, hiddenFields, isSecure } = file;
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
      const json = JSON.stringify(input);
      parts.add(externalId, json, label ?? undefined, place);
      giveaways.note(hiddenFields.length > 0 ? inputWithout(json, hiddenFields) : input, label !== undefined);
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

/** The validator takes far longer than the reading, so it sees only the entries that it will refuse. */
function asItem(entry: unknown): NewItem {
  if (!isJsonObject(entry)) return validated(NewItem, entry);
  const { input, externalId, known, ...others } = entry;
  const isSound = ITEM_JSON.accepts(input) && (externalId === undefined || EXTERNAL_ID.accepts(externalId));
  return isSound && Object.keys(others).length === 0
    ? (entry as unknown as NewItem)
    : validated(NewItem, entry);
}
