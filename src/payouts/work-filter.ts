import type { Statements } from '../infrastructure/database/direct.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { Field, ID, OPTIONAL } from '../infrastructure/http/fields.js';
import { idAt, PageQuery } from '../infrastructure/http/page.js';
import { Period } from '../ledger/ledger.dto.js';

/** The filters that hires and payouts share, in their lists and in their files. */
export class WorkFilter extends Period {
  @Field('Only those of this task.', ID, OPTIONAL)
  taskId?: string;

  @Field('Only those of this round.', ID, OPTIONAL)
  roundId?: string;

  @Field('Only those of this worker.', ID, OPTIONAL)
  workerId?: string;
}

const STATUS_TYPES = { hires: 'hire_status', payouts: 'payout_status' };

/** Some rows of a table that goes by `x`. */
export interface Work {
  table: keyof typeof STATUS_TYPES;
  condition: Prisma.Sql;
}

/** The caller's own rows that pass the filter. */
export function workOf(
  table: Work['table'],
  caller: Caller,
  {
    taskId,
    roundId,
    workerId,
    from,
    to,
    status,
    maxAccuracy,
  }: WorkFilter & { status?: string; maxAccuracy?: number },
): Work {
  const own = ownedBy(caller);
  const conditions = [
    own.requesterId && Prisma.sql`x.requester_id = ${own.requesterId}::uuid`,
    own.workerId && Prisma.sql`x.worker_id = ${own.workerId}::uuid`,
    workerId && Prisma.sql`x.worker_id = ${workerId}::uuid`,
    roundId && Prisma.sql`x.round_id = ${roundId}::uuid`,
    taskId && Prisma.sql`x.round_id IN (SELECT id FROM rounds WHERE task_id = ${taskId}::uuid)`,
    from && Prisma.sql`x.created_at >= ${new Date(from)}`,
    to && Prisma.sql`x.created_at < ${new Date(to)}`,
    status && Prisma.sql`x.status = ${status}::${Prisma.raw(STATUS_TYPES[table])}`,
    maxAccuracy !== undefined &&
      Prisma.sql`x.checks_asked > 0 AND 100 * x.checks_right <= ${maxAccuracy} * x.checks_asked`,
  ];
  return { table, condition: Prisma.join([Prisma.sql`true`, ...conditions.filter(Boolean)], ' AND ') };
}

/** Prisma's arguments for a page of these rows. It takes one more, to learn whether another page follows. */
export async function pageOfWork(
  db: Statements,
  { table, condition }: Work,
  query: PageQuery,
  order: 'asc' | 'desc' = 'desc',
): Promise<{ where: { id: { in: string[] } }; orderBy: { id: 'asc' | 'desc' } }> {
  const cursor = idAt(query);
  const beyondCursor = cursor
    ? Prisma.sql`x.id ${Prisma.raw(order === 'asc' ? '>' : '<')} ${cursor}::uuid`
    : Prisma.sql`true`;
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT x.id FROM ${Prisma.raw(table)} x
    WHERE ${condition} AND ${beyondCursor}
    ORDER BY x.id ${Prisma.raw(order)} LIMIT ${query.limit + 1}`;
  return { where: { id: { in: rows.map(({ id }) => id) } }, orderBy: { id: order } };
}
