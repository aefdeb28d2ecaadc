import { Period } from '../ledger/ledger.dto.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { Field, ID, OPTIONAL } from '../infrastructure/http/fields.js';

/** The filters that hires and payouts share, in their lists and in their files. */
export class WorkFilter extends Period {
  @Field('Only those of this task.', ID, OPTIONAL)
  taskId?: string;

  @Field('Only those of this round.', ID, OPTIONAL)
  roundId?: string;

  @Field('Only those of this worker.', ID, OPTIONAL)
  workerId?: string;
}

interface Where {
  AND: {
    requesterId?: string;
    workerId?: string;
    roundId?: string;
    round?: { taskId: string };
    createdAt?: { gte?: Date; lt?: Date };
  }[];
}

/** The caller's own rows that pass the filter, for Prisma. */
export function whereWork(caller: Caller, { taskId, roundId, workerId, from, to }: WorkFilter): Where {
  const createdAt = { gte: from ? new Date(from) : undefined, lt: to ? new Date(to) : undefined };
  return { AND: [ownedBy(caller), { roundId, workerId, createdAt, ...(taskId && { round: { taskId } }) }] };
}

/** The same in SQL, with the status, for a table that goes by `x`. */
export function workCondition(
  caller: Caller,
  { taskId, roundId, workerId, from, to, status }: WorkFilter & { status?: string },
): Prisma.Sql {
  const own = ownedBy(caller);
  const conditions = [
    own.requesterId && Prisma.sql`x.requester_id = ${own.requesterId}::uuid`,
    own.workerId && Prisma.sql`x.worker_id = ${own.workerId}::uuid`,
    workerId && Prisma.sql`x.worker_id = ${workerId}::uuid`,
    roundId && Prisma.sql`x.round_id = ${roundId}::uuid`,
    taskId && Prisma.sql`x.round_id IN (SELECT id FROM rounds WHERE task_id = ${taskId}::uuid)`,
    from && Prisma.sql`x.created_at >= ${new Date(from)}`,
    to && Prisma.sql`x.created_at < ${new Date(to)}`,
    status && Prisma.sql`x.status::text = ${status}`,
  ];
  return Prisma.join([Prisma.sql`true`, ...conditions.filter(Boolean)], ' AND ');
}
