import 'reflect-metadata';
import { InputError } from '../formats/input-error.js';
import { readBlocksTable, readRosterTable } from '../formats/lists/roster-file.js';
import { isId, WORKER_REFERENCE } from '../infrastructure/http/fields.js';
import { fieldErrorsOf, refuseTableOptions } from '../infrastructure/http/file-errors.js';
import { parseJsonBody } from '../infrastructure/http/json-body.js';
import type { ListFile, ReadList } from '../infrastructure/http/list-body.js';
import { MAX_FIELD_ERRORS } from '../infrastructure/http/problem.js';
import { validated } from '../infrastructure/http/validation.pipe.js';
import { BlockRow } from './blocks/blocks.dto.js';
import { RosterRow } from './roster/roster.dto.js';

const KINDS = {
  roster: { Row: RosterRow, readTable: readRosterTable },
  block: { Row: BlockRow, readTable: readBlocksTable },
};

const NO_REFERENCE = `must be ${WORKER_REFERENCE.expected}. For a column of external ids, add column=externalId=HEADING`;

export interface WorkersFile extends ListFile {
  kind: keyof typeof KINDS;
}

/** Each row's `pointer` goes on to the worker's id, as in `/rows/N/worker`. */
export type ReadWorkers = ReadList<RosterRow>;

/** Errors are returned, not thrown, as only plain data crosses between threads. */
export default function readWorkers({ kind, bytes, json, options }: WorkersFile): ReadWorkers {
  const read: ReadWorkers = { rows: [], errors: [] };
  const { rows, errors } = read;
  function take(place: string, row: RosterRow): void {
    const pointer = `${place}/${json ? 'workerId' : 'worker'}`;
    const workerId = isId(row.workerId) ? row.workerId.toLowerCase() : row.workerId;
    if (!WORKER_REFERENCE.accepts(workerId)) errors.push({ pointer, detail: NO_REFERENCE });
    rows.push({ ...row, workerId, pointer });
  }

  try {
    if (json) {
      refuseTableOptions(options);
      const list = parseJsonBody(Buffer.from(bytes));
      if (!Array.isArray(list)) throw new InputError(`must be a JSON list of ${kind} rows`);
      for (let index = 0; index < list.length && errors.length < MAX_FIELD_ERRORS; index++) {
        try {
          take(`/${index}`, validated<RosterRow>(KINDS[kind].Row, list[index]));
        } catch (error) {
          errors.push(...fieldErrorsOf(error, `/${index}`));
        }
      }
    } else {
      const table = KINDS[kind].readTable(Buffer.from(bytes), options);
      read.table = table.report;
      for (const { row, ...entry } of table.rows)
        if (errors.length < MAX_FIELD_ERRORS) take(`/rows/${row}`, entry);
    }
  } catch (error) {
    errors.push(...fieldErrorsOf(error));
  }
  return errors.length > 0 ? { rows: [], errors } : read;
}
