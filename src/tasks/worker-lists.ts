import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { isJsonType } from '../infrastructure/http/json-body.js';
import { invalid } from '../infrastructure/http/problem.js';
import { refuseForm } from '../infrastructure/http/upload.js';
import { Threads } from '../infrastructure/threads/threads.js';
import { findWorkers } from '../workers/references.js';
import type readWorkers from './read-workers.thread.js';
import type { WorkersFile } from './read-workers.thread.js';
import type { RosterRow } from './roster/roster.dto.js';
import { type RosterQuery, tableOptions, WorkerListImportView } from './table-import.dto.js';

const READ_WORKERS = new URL('read-workers.thread.js', import.meta.url);
/** Rows a statement: few enough that preparing one does not hold up the event loop. */
const CHUNK = 5000;
const NO_ACCOUNT = 'is not the id of a worker. To leave out those who have no account, add unknown=skip';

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

  /** Checks a whole import, before any transaction begins. Each row comes back with its worker's own id. */
  async read(
    requesterId: string,
    kind: WorkersFile['kind'],
    { bytes, contentType, query }: SentList,
  ): Promise<WorkerListImportView & { chunks: RosterRow[][] }> {
    refuseForm(contentType);
    const { rows, table, errors } = await this.threads.run<typeof readWorkers>(
      'imports',
      requesterId,
      READ_WORKERS,
      {
        kind,
        bytes,
        json: isJsonType(contentType),
        options: tableOptions(query, contentType),
      },
    );
    if (errors.length > 0) throw invalid(errors);

    const chunks = Array.from({ length: Math.ceil(rows.length / CHUNK) }, (_, n) =>
      rows.slice(n * CHUNK, (n + 1) * CHUNK),
    );
    const firstAt = new Map<string, string>();
    const skips = query.unknown === 'skip';
    const unknown = new Set<(typeof rows)[number]>();
    for (const chunk of chunks) {
      const ids = await findWorkers(
        this.db,
        chunk.map(({ workerId }) => workerId),
      );
      chunk.forEach((row, n) => {
        const [id, { pointer }] = [ids[n], row];
        if (!id && skips) unknown.add(row);
        else if (!id) errors.push({ pointer, detail: NO_ACCOUNT });
        else if (firstAt.has(id))
          errors.push({ pointer, detail: `repeats the worker of ${firstAt.get(id)}` });
        else firstAt.set((row.workerId = id), pointer);
      });
    }
    if (errors.length > 0) throw invalid(errors);

    if (unknown.size > 0) {
      const firstRows = [...unknown].slice(0, 10).map(({ pointer }) => Number(pointer.split('/')[2]));
      table?.rowsLeftOut.push({ reason: 'unknown', count: unknown.size, firstRows });
    }
    return {
      chunks: chunks.map((chunk) => chunk.filter((row) => !unknown.has(row))),
      table,
      unknownCount: skips ? unknown.size : undefined,
    };
  }
}
