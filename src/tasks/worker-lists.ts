import { Injectable } from '@nestjs/common';
import type { LeftOutReason } from '../formats/tables/table-report.js';
import { Database } from '../infrastructure/database/database.js';
import { listFileOf } from '../infrastructure/http/list-body.js';
import { invalid } from '../infrastructure/http/problem.js';
import { Threads } from '../infrastructure/threads/threads.js';
import { findWorkers } from '../workers/references.js';
import type readWorkers from './read-workers.thread.js';
import type { ReadWorkers, WorkersFile } from './read-workers.thread.js';
import type { RosterRow } from './roster/roster.dto.js';
import {
  type RosterQuery,
  type TableView,
  WorkerListImportView,
} from '../infrastructure/http/table-import.dto.js';

const READ_WORKERS = new URL('read-workers.thread.js', import.meta.url);
/** Rows a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 5000;
const NO_ACCOUNT = 'is not the id of a worker. To leave out those who have no account, add unknown=skip';

type Row = ReadWorkers['rows'][number];

export interface SentList {
  bytes: Buffer;
  contentType: string;
  query: RosterQuery;
}

/** Reads the imports that list workers: rosters and blocks. */
@Injectable()
export class WorkerLists {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
  ) {}

  /** Checks a whole import, before any transaction begins. Each worker comes back once, by their own id. */
  async read(
    requesterId: string,
    kind: WorkersFile['kind'],
    { bytes, contentType, query }: SentList,
  ): Promise<WorkerListImportView & { chunks: RosterRow[][] }> {
    const { rows, table, errors } = await this.threads.run<typeof readWorkers>(
      'imports',
      requesterId,
      READ_WORKERS,
      { kind, ...listFileOf(bytes, contentType, query) },
    );
    if (errors.length > 0) throw invalid(errors);

    const chunks = Array.from({ length: Math.ceil(rows.length / CHUNK) }, (_, n) =>
      rows.slice(n * CHUNK, (n + 1) * CHUNK),
    );
    const firstAt = new Map<string, Row>();
    const skips = query.unknown === 'skip';
    const [unknown, repeats]: Row[][] = [[], []];
    for (const chunk of chunks) {
      const ids = await findWorkers(
        this.db,
        chunk.map(({ workerId }) => workerId),
      );
      chunk.forEach((row, n) => {
        const [id, { pointer }] = [ids[n], row];
        const first = id && firstAt.get(id);
        if (!id && skips) unknown.push(row);
        else if (!id) errors.push({ pointer, detail: NO_ACCOUNT });
        else if (!first) firstAt.set((row.workerId = id), row);
        else if (agree(kind, first, row)) repeats.push(row);
        else
          errors.push({ pointer, detail: `repeats the worker of ${first.pointer}, and says something else` });
      });
    }
    if (errors.length > 0) throw invalid(errors);

    table?.rowsLeftOut.push(...leftOut('unknown', unknown), ...leftOut('repeat', repeats));
    return {
      chunks: chunks.map((chunk) => chunk.filter((row) => firstAt.get(row.workerId) === row)),
      table,
      unknownCount: skips ? unknown.length : undefined,
    };
  }
}

/** A row of a block list blocks its worker unless it says otherwise. */
function agree(kind: WorkersFile['kind'], a: Row, b: Row): boolean {
  const blockOf = ({ blocked }: Row): boolean | undefined => (kind === 'block' ? blocked !== false : blocked);
  return a.value === b.value && blockOf(a) === blockOf(b);
}

function leftOut(reason: LeftOutReason, rows: Row[]): TableView['rowsLeftOut'] {
  const firstRows = rows.slice(0, 10).map(({ pointer }) => Number(pointer.split('/')[2]));
  return rows.length > 0 ? [{ reason, count: rows.length, firstRows }] : [];
}
