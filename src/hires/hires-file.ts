import { jsonCell } from '../formats/tables/csv-writer.js';
import { formatMoney } from '../formats/money.js';
import type { Database } from '../infrastructure/database/database.js';
import { type Hire, Prisma } from '../infrastructure/database/generated/client.js';
import { type Columns, readInChunks, writeTableFile } from '../infrastructure/http/table-file.js';
import { answerTo } from '../workers/questions/answers.js';
import type { QuestionView } from '../workers/questions/questions.dto.js';

type Row = Hire & { name: string; title: string; currency: string; shared: Record<string, string> | null };

const COLUMNS: Columns<Row> = {
  hire_id: (hire) => hire.id,
  worker_id: (hire) => hire.workerId,
  name: (hire) => hire.name,
  skill: (hire) => hire.skill ?? '',
  value: (hire) => String(hire.value),
  payment: (hire) => formatMoney(hire.payment, hire.currency),
  currency: (hire) => hire.currency,
  status: (hire) => hire.status,
  rating: (hire) => String(hire.rating ?? ''),
  result: (hire) => jsonCell(hire.result),
};

const LATER_COLUMNS = {
  lots: (hire) => String(hire.lots ?? ''),
  title: (hire) => hire.title,
  round_id: (hire) => hire.roundId,
  created_at: (hire) => hire.createdAt.toISOString(),
  earned: (hire) => formatMoney(hire.earned, hire.currency),
  screened_out: (hire) => String(hire.screenedOut),
} satisfies Columns<Row>;

export type LaterColumn = keyof typeof LATER_COLUMNS;

/** Of the attributes that the worker had when they took the job, those that its brief `b` told them of, unless they have withdrawn one. */
const SHARED = Prisma.sql`(
  SELECT json_object_agg(answer.key, answer.value) FROM bids, json_each_text(bids.attributes) AS answer
  WHERE answer.key = ANY (b.shared_attributes) AND bids.worker_id = x.worker_id AND bids.round_id = x.round_id
    AND a.erased_at IS NULL AND answer.key <> ALL (SELECT unnest(withdrawn_answers) FROM workers WHERE id = x.worker_id))`;

/** `wanted` is a condition on `hires x`. A file of one task or round also has a column for each answer that it shares. */
export async function* writeHiresFile(
  db: Database,
  wanted: Prisma.Sql,
  of: { taskId?: string; roundId?: string },
  later = Object.keys(LATER_COLUMNS) as LaterColumn[],
): AsyncIterable<string> {
  const shared = await sharedColumns(db, wanted, of);
  const all = {
    from: Prisma.sql`hires x WHERE ${wanted}`,
    key: Prisma.sql`x.id`,
    bytes: Prisma.sql`coalesce(octet_length(x.result), 0)`,
  };
  const select = (chunk: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT x.id, x.worker_id AS "workerId", a.name, x.skill, x.lots, x.value, x.payment, x.earned,
           b.currency, x.status::text, x.rating, x.result, x.screened_out AS "screenedOut",
           b.title, x.round_id AS "roundId", x.created_at AS "createdAt",
           ${Object.keys(shared).length > 0 ? SHARED : Prisma.sql`NULL::json`} AS shared
    FROM hires x
      JOIN accounts a ON a.id = x.worker_id
      JOIN rounds r ON r.id = x.round_id
      JOIN briefs b ON b.id = r.brief_id
    WHERE ${wanted} AND ${chunk}
    ORDER BY x.id`;
  const columns = { ...COLUMNS, ...Object.fromEntries(later.map((name) => [name, LATER_COLUMNS[name]])) };
  yield* writeTableFile({ ...columns, ...shared }, readInChunks<Row>(db, all, select));
}

/** A value that is none of its question's choices is no answer, and is left out. */
async function sharedColumns(
  db: Database,
  wanted: Prisma.Sql,
  { taskId, roundId }: { taskId?: string; roundId?: string },
): Promise<Columns<Row>> {
  if (!taskId && !roundId) return {};
  const questions = await db.$queryRaw<QuestionView[]>`
    SELECT key, question, choices FROM profile_questions
    WHERE key IN (
      SELECT unnest(b.shared_attributes) FROM rounds r JOIN briefs b ON b.id = r.brief_id
      WHERE ${roundId ? Prisma.sql`r.id = ${roundId}::uuid` : Prisma.sql`r.task_id = ${taskId}::uuid`}
        AND cardinality(b.shared_attributes) > 0 AND EXISTS (SELECT FROM hires x WHERE x.round_id = r.id AND ${wanted}))
    ORDER BY created_at, key`;
  return Object.fromEntries(
    questions.map((question) => [
      `shared_${question.key}`,
      ({ shared }: Row) => answerTo(question, shared ?? {}) ?? '',
    ]),
  );
}
