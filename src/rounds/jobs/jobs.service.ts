import { Injectable } from '@nestjs/common';
import { MAX } from 'uuid';
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type HireStatus, Prisma } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { cursorOf, idAt, type Page, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import type { Hiring, Job } from './job.js';
import { IS_UNCLEARED, readJobs } from './reading.js';
import { totalsWhere, UNFINISHED_KINDS } from './totals.js';

/** Jobs that have ended are searched for empty places among this many of the latest rounds, for this many days. */
const [LATEST_ROUNDS, RECENT_DAYS] = [20, 14];
const MOST_IN_REVIEW = 20;

export interface JobLists {
  needing: Job[];
  running: Page<Job>;
  done: Page<Job>;
}

/** A requester's jobs. No read takes longer with more hires, or with more jobs that are done. */
@Injectable()
export class JobsService {
  constructor(private readonly db: Database) {}

  async get(requester: Caller, id: string, tx: Transaction = this.db): Promise<Job> {
    const isOwn = (await tx.task.count({ where: { id, requesterId: requester.id } })) > 0;
    const [job] = isOwn ? await readJobs(tx, [id]) : [];
    if (!job) throw notFound('job');
    return job;
  }

  async list({ id }: Caller, running: PageQuery, done: PageQuery): Promise<JobLists> {
    const [ids] = await this.db.$queryRaw<[Record<'running' | 'done' | 'others', string[]>]>`
      WITH running AS MATERIALIZED (${runningTasksOf(id)})
      SELECT ARRAY(SELECT id FROM running WHERE id < ${idAt(running) ?? MAX}::uuid
                   ORDER BY id DESC LIMIT ${running.limit + 1})::text[] AS running,
             ARRAY(SELECT id FROM tasks t
                   WHERE requester_id = ${id}::uuid AND id < ${idAt(done) ?? MAX}::uuid AND id NOT IN (TABLE running)
                     AND (SELECT true FROM rounds WHERE task_id = t.id LIMIT 1)
                   ORDER BY id DESC LIMIT ${done.limit + 1})::text[] AS done,
             ARRAY((${tasksWithHires(id, ['inReview'])} ORDER BY 1 LIMIT ${MOST_IN_REVIEW})
                   UNION
                   SELECT task_id
                   FROM (SELECT * FROM rounds WHERE requester_id = ${id}::uuid ORDER BY id DESC LIMIT ${LATEST_ROUNDS}) AS latest
                   WHERE closes_at > now() - make_interval(days => ${RECENT_DAYS}))::text[] AS others`;
    const [shownRunning, shownDone] = [ids.running.slice(0, running.limit), ids.done.slice(0, done.limit)];
    const jobs = await readJobs(this.db, [...new Set([...shownRunning, ...shownDone, ...ids.others])]);
    const needing = jobs.filter(
      (job) => job.needs.length > 0 && (!job.isDone || ids.others.includes(job.id)),
    );
    const pageOf = (shown: string[], all: string[]): Page<Job> => ({
      data: jobs.filter((job) => shown.includes(job.id) && !needing.includes(job)),
      nextCursor: all.length > shown.length ? cursorOf(shown.at(-1)!) : null,
    });
    return { needing, running: pageOf(shownRunning, ids.running), done: pageOf(shownDone, ids.done) };
  }

  /** The newest of the jobs that hold money. */
  async listHolding({ id }: Caller, limit: number): Promise<Job[]> {
    const rows = await this.db.$queryRaw<{ id: string }[]>`
      ${runningTasksOf(id)} UNION SELECT task_id FROM rounds WHERE requester_id = ${id}::uuid AND ${IS_UNCLEARED}
      ORDER BY id DESC LIMIT ${limit}`;
    const jobs = await readJobs(
      this.db,
      rows.map((row) => row.id),
    );
    return jobs.filter(({ money }) => money.some(({ held }) => held > 0));
  }

  /** The newest jobs, and any of the requester's that are named. */
  listTitles(
    { id }: Caller,
    limit: number,
    named: string[] = [],
  ): Promise<Pick<Job, 'id' | 'title' | 'createdAt'>[]> {
    const own = Prisma.sql`SELECT id, title, created_at AS "createdAt" FROM tasks t WHERE requester_id = ${id}::uuid`;
    return this.db.$queryRaw`
      (${own} AND (SELECT true FROM rounds WHERE task_id = t.id LIMIT 1) ORDER BY id DESC LIMIT ${limit})
      UNION (${own} AND id = ANY (${named}::uuid[]) LIMIT 200)
      ORDER BY id DESC`;
  }

  /** A page of the ids of a job's hires, oldest first. It reads no round that has none of them. */
  async listHires(
    { id: taskId }: Pick<Job, 'id'>,
    status: 'hired' | 'submitted' | undefined,
    query: PageQuery,
  ): Promise<Page<string>> {
    const isWanted = status ? Prisma.raw(`status = '${status satisfies HireStatus}'`) : Prisma.sql`true`;
    const isOfKind = status
      ? Prisma.sql`kind = ${status === 'hired' ? 'working' : 'inReview'}`
      : Prisma.sql`true`;
    const after = idAt(query);
    const rows = await this.readInOrder<{ id: string }[]>(Prisma.sql`
      SELECT h.id
      FROM rounds r, LATERAL (
        SELECT id FROM hires
        WHERE round_id = r.id AND ${isWanted} ${after ? Prisma.sql`AND (round_id, id) > (r.id, ${after}::uuid)` : Prisma.empty}
        ORDER BY round_id, id LIMIT ${query.limit + 1}) AS h
      WHERE r.task_id = ${taskId}::uuid
        AND (SELECT sum(count) FROM ${totalsWhere(Prisma.sql`round_id = r.id AND ${isOfKind}`)} AS totals) > 0
      ORDER BY h.id LIMIT ${query.limit + 1}`);
    const data = rows.slice(0, query.limit).map(({ id }) => id);
    return { data, nextCursor: rows.length > data.length ? cursorOf(data.at(-1)!) : null };
  }

  /** What the latest of a job's hires are paid, for a chart. */
  async latestPayments({ id, currency }: Job, limit: number): Promise<number[]> {
    const [{ payments }] = await this.readInOrder<[{ payments: number[] }]>(Prisma.sql`
      SELECT ARRAY(
        SELECT h.payment::float8
        FROM rounds r, LATERAL (SELECT payment FROM hires WHERE round_id = r.id ORDER BY round_id DESC, id DESC LIMIT ${limit}) AS h
        WHERE r.task_id = ${id}::uuid AND r.currency = ${currency} ORDER BY r.id DESC LIMIT ${limit}) AS payments`);
    return payments;
  }

  /** Returns the job that has this round. */
  async ofRound(
    requester: Caller,
    roundId: string,
    tx: Transaction = this.db,
  ): Promise<{ job: Job; hiring: Hiring }> {
    const round = await tx.round.findUnique({
      where: { id: roundId, requesterId: requester.id },
      select: { taskId: true, chainId: true },
    });
    const job = round && (await this.get(requester, round.taskId, tx));
    const hiring = job?.hirings.find(({ id }) => id === round!.chainId);
    if (!job || !hiring) throw notFound('round');
    return { job, hiring };
  }

  /** Returns the requester's latest job that has this code, and whether that screens out. */
  async findByCode(
    { id }: Caller,
    code: string,
    among: number,
  ): Promise<{ id: string; screensOut: boolean } | undefined> {
    const [found] = await this.db.$queryRaw<{ id: string; screensOut: boolean }[]>`
      SELECT id, ${code} = ANY (screen_out_codes) AS "screensOut"
      FROM (SELECT * FROM tasks WHERE requester_id = ${id}::uuid ORDER BY id DESC LIMIT ${among}) AS latest
      WHERE ${code} = ANY (completion_codes || screen_out_codes) LIMIT 1`;
    return found;
  }

  /** The planner takes every round for one of average size, and would read and sort all the hires of a large one. */
  private readInOrder<Rows>(query: Prisma.Sql): Promise<Rows> {
    return this.db.transaction(async (tx) => {
      await walkIndexes(tx);
      return tx.$queryRaw<Rows>(query);
    });
  }
}

/** A query for the tasks that are not done: see `Job.isDone`. */
function runningTasksOf(requesterId: string): Prisma.Sql {
  const isTheirs = Prisma.sql`requester_id = ${requesterId}::uuid`;
  return Prisma.sql`
    SELECT task_id AS id FROM rounds
    WHERE ${isTheirs} AND ${IS_UNCLEARED}
      AND (first_come AND (taken ->> 'cap')::int8 >= (terms ->> 'hiringCap')::int8) IS NOT TRUE
    UNION ${tasksWithHires(requesterId, UNFINISHED_KINDS)}
    UNION SELECT task_id FROM offers WHERE ${isTheirs} AND due_at IS NOT NULL
    UNION SELECT r.task_id
      FROM chains c, LATERAL (SELECT task_id FROM rounds WHERE id = c.id AND ${isTheirs} LIMIT 1) AS r
      WHERE c.due_at IS NOT NULL AND c.refills_left > 0`;
}

function tasksWithHires(
  requesterId: string,
  kinds: readonly (typeof UNFINISHED_KINDS)[number][],
): Prisma.Sql {
  // The kinds are written out, so that the partial index is seen to hold them.
  const wanted = Prisma.sql`
    requester_id = ${requesterId}::uuid AND kind IN (${Prisma.raw(kinds.map((kind) => `'${kind}'`).join())}) AND count <> 0`;
  return Prisma.sql`
    SELECT DISTINCT (SELECT task_id FROM rounds WHERE id = round_id)
    FROM ${totalsWhere(wanted)} AS totals GROUP BY round_id HAVING sum(count) > 0`;
}
