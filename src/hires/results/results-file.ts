import type { Database } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { type JsonColumns, writeJsonTable } from '../../infrastructure/http/json-table.js';
import { readJsonInChunks } from '../../infrastructure/http/table-file.js';
import { ITEM_AS_ANSWERED } from '../../items/answers.js';
import { IS_OPEN_TO_REQUESTER } from '../../tasks/hire-conditions.js';
import type { ResultFilter, ResultTableFilter } from './results.dto.js';

/** `input` and `result` are JSON text, as it was stored. */
type Row = [
  externalId: string | null,
  input: string | null,
  result: string,
  workerId: string,
  hireId: string,
  status: string,
];

const COLUMNS: JsonColumns<Row> = {
  externalId: (row) => row[0] ?? '',
  input: { json: (row) => row[1] },
  result: { json: (row) => row[2] },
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

export function writeResultsTable(
  db: Database,
  taskId: string,
  filter: ResultTableFilter,
): AsyncIterable<string> {
  return writeJsonTable(COLUMNS, () => readResults(db, taskId, filter), filter);
}

/**
 * The answers in the order of their items, and then the submissions and late approvals of the rounds that have no
 * items.
 */
async function* readResults(
  db: Database,
  taskId: string,
  { status, roundId }: ResultFilter,
): AsyncIterable<Row[]> {
  const wanted = Prisma.sql`(${status ?? null}::text IS NULL OR h.status::text = ${status ?? null})`;
  const answers = Prisma.sql`answers a, ${ITEM_AS_ANSWERED}`;
  const answered = Prisma.sql`a.task_id = ${taskId}::uuid AND a.result IS NOT NULL AND NOT a.is_check`;
  const inRound = roundId ? Prisma.sql`h.round_id = ${roundId}::uuid` : Prisma.sql`true`;
  yield* readJsonInChunks<Row>(
    db,
    {
      from: Prisma.sql`${answers} WHERE ${answered}`,
      key: Prisma.sql`a.item_number`,
      bytes: Prisma.sql`octet_length(i.input) + octet_length(a.result)`,
    },
    (chunk) => Prisma.sql`
      SELECT json_build_array(i.external_id, i.input, a.result, h.worker_id, h.id, h.status)
      FROM ${answers}, LATERAL (
        SELECT id, worker_id, status FROM hires h
        WHERE id = a.hire_id AND ${IS_OPEN_TO_REQUESTER} AND ${wanted} AND ${inRound} LIMIT 1) AS h
      WHERE ${answered} AND ${chunk}
      ORDER BY a.item_number, a.hire_id`,
  );

  const rounds = await db.round.findMany({
    where: { taskId, id: roundId, OR: [{ status: 'cleared' }, { firstCome: true }], itemsPerLot: null },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const { id } of rounds) {
    const from = Prisma.sql`
      hires h WHERE h.round_id = ${id}::uuid AND (h.result IS NOT NULL OR h.approved_late) AND ${wanted}`;
    yield* readJsonInChunks<Row>(
      db,
      { from, key: Prisma.sql`h.id`, bytes: Prisma.sql`coalesce(octet_length(h.result), 0)` },
      (chunk) =>
        Prisma.sql`
          SELECT json_build_array(NULL, NULL, coalesce(h.result, 'null'), h.worker_id, h.id, h.status)
          FROM ${from} AND ${chunk} ORDER BY h.id`,
    );
  }
}
