import { jsonCell } from '../../formats/tables/csv-writer.js';
import type { Database } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../../infrastructure/http/table-file.js';
import type { ResultFilter } from './results.dto.js';

/** `input` and `result` are JSON text, as it was stored. */
type Row = [
  externalId: string | null,
  input: string | null,
  result: string,
  workerId: string,
  hireId: string,
  status: string,
];

const COLUMNS: Columns<Row> = {
  externalId: (row) => row[0] ?? '',
  input: (row) => jsonCell(row[1]),
  result: (row) => jsonCell(row[2]),
  workerId: (row) => row[3],
  hireId: (row) => row[4],
  status: (row) => row[5],
};

export async function* writeResultLines(
  db: Database,
  taskId: string,
  filter: ResultFilter,
): AsyncIterable<string> {
  const line = ([externalId, input, result, workerId, hireId, status]: Row): string =>
    `{"externalId":${JSON.stringify(externalId)},"input":${input ?? 'null'},"result":${result},"workerId":"${workerId}","hireId":"${hireId}","status":"${status}"}\n`;
  for await (const rows of readResults(db, taskId, filter))
    if (rows.length > 0) yield rows.map(line).join('');
}

export function writeResultsTable(db: Database, taskId: string, filter: ResultFilter): AsyncIterable<string> {
  return writeTableFile(COLUMNS, readResults(db, taskId, filter));
}

/** The answered items in their order, and then the submissions and late approvals of the rounds that have no items. */
async function* readResults(
  db: Database,
  taskId: string,
  { status, roundId }: ResultFilter,
): AsyncIterable<Row[]> {
  const wanted = Prisma.sql`(${status ?? null}::text IS NULL OR h.status::text = ${status ?? null})`;
  const items = Prisma.sql`i.task_id = ${taskId}::uuid AND i.result IS NOT NULL ${roundId ? Prisma.sql`AND i.round_id = ${roundId}::uuid` : Prisma.empty}`;
  yield* readRows(
    db,
    {
      from: Prisma.sql`items i WHERE ${items}`,
      key: Prisma.sql`i.number`,
      bytes: Prisma.sql`octet_length(i.input) + octet_length(i.result)`,
    },
    (chunk) => Prisma.sql`
      SELECT json_build_array(i.external_id, i.input, i.result, h.worker_id, h.id, h.status)
      FROM items i, LATERAL (SELECT id, worker_id, status FROM hires WHERE id = i.hire_id LIMIT 1) AS h
      WHERE ${items} AND ${chunk} AND ${wanted} ORDER BY i.number`,
  );

  const rounds = await db.round.findMany({
    where: { taskId, id: roundId, status: 'cleared', itemsPerLot: null },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const { id } of rounds) {
    const from = Prisma.sql`hires h WHERE h.round_id = ${id}::uuid AND (h.result IS NOT NULL OR h.approved_late) AND ${wanted}`;
    yield* readRows(
      db,
      { from, key: Prisma.sql`h.id`, bytes: Prisma.sql`coalesce(octet_length(h.result), 0)` },
      (chunk) =>
        Prisma.sql`SELECT json_build_array(NULL, NULL, coalesce(h.result, 'null'), h.worker_id, h.id, h.status) FROM ${from} AND ${chunk} ORDER BY h.id`,
    );
  }
}

/** One JSON value crosses Prisma far faster than as many typed cells. */
async function* readRows(...[db, all, select]: Parameters<typeof readInChunks>): AsyncIterable<Row[]> {
  const asOneValue = (chunk: Prisma.Sql): Prisma.Sql =>
    Prisma.sql`SELECT array_to_json(ARRAY(${select(chunk)}))::text AS json`;
  for await (const [{ json }] of readInChunks<{ json: string }>(db, all, asOneValue))
    yield JSON.parse(json) as Row[];
}
