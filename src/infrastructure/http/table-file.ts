import { type Cell, writeCsv } from '../../formats/tables/csv-writer.js';
import { type ChunkQuery, chunksOf, walkIndexes } from '../database/chunks.js';
import type { Database } from '../database/database.js';
import { Prisma } from '../database/generated/client.js';

export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** `select` gives the query for one chunk, from a condition that it must include. */
export async function* readInChunks<Row>(
  db: Database,
  all: ChunkQuery,
  select: (chunk: Prisma.Sql) => Prisma.Sql,
): AsyncIterable<Row[]> {
  for await (const chunk of chunksOf(db, all)) {
    yield await db.transaction(async (tx) => {
      await walkIndexes(tx);
      return tx.$queryRaw<Row[]>(select(chunk));
    });
  }
}

/** The same for a query with one column of JSON. One such value crosses Prisma far faster than as many typed cells. */
export async function* readJsonInChunks<Row>(
  ...[db, all, select]: Parameters<typeof readInChunks>
): AsyncIterable<Row[]> {
  const asOneValue = (chunk: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`SELECT array_to_json(ARRAY(${select(chunk)}))::text AS json`;
  for await (const [{ json }] of readInChunks<{ json: string }>(db, all, asOneValue))
    yield JSON.parse(json) as Row[];
}

/** A file for a spreadsheet, written a chunk at a time. */
export async function* writeTableFile<Row>(
  columns: Columns<Row>,
  chunks: AsyncIterable<Row[]>,
): AsyncIterable<string> {
  yield writeCsv([Object.keys(columns)], { bom: true });
  const cells = Object.values(columns);
  for await (const rows of chunks)
    yield writeCsv(
      rows.map((row) => cells.map((cell) => cell(row))),
      { bom: false },
    );
}
