import { Injectable } from '@nestjs/common';
import { clock, Database, type Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound } from '../infrastructure/http/problem.js';
import { pageOfWork, workOf } from '../payouts/work-filter.js';
import { instructionsReplaced, LATEST_BRIEF, latestBrief } from '../tasks/briefs/versions.js';
import { visibleAmong } from '../tasks/eligibility.js';
import { ROUND_RULES, type RoundRules } from '../tasks/standings.js';
import { IS_OPEN_TO_REQUESTER } from '../tasks/hire-conditions.js';
import { type LaterColumn, writeHiresFile } from './hires-file.js';
import {
  HIRE_DETAILS,
  HIRE_RELATIONS,
  hireDetailView,
  type HireDetailView,
  type HireFileFilter,
  type HireFilter,
  hireView,
  type HireView,
} from './hires.dto.js';
import { readState } from './locking.js';
import { type Choices, choicesOf, type ReviewChoices, reviewChoicesOf } from './plan/choices.js';
import { isAnotherTry } from './plan/submitting.js';
import { hasSentResult } from './submissions/submissions.service.js';

const LISTED = { include: HIRE_RELATIONS, omit: { result: true } } as const;

export type HireWithWork = HireView & Pick<HireDetailView, 'result'> & { hasSentFile: boolean };

@Injectable()
export class HiresService {
  constructor(private readonly db: Database) {}

  get(caller: Caller, id: string): Promise<HireDetailView> {
    return readHire(this.db, caller, id);
  }

  async list(caller: Caller, filter: HireFilter): Promise<Page<HireView>> {
    const page = await pageOfWork(this.db, workOf('hires', caller, filter), filter);
    return pageOf(filter, await this.db.hire.findMany({ ...page, ...LISTED }), hireView);
  }

  async choices(caller: Caller, id: string): Promise<Choices> {
    const hire = await readState(this.db, caller, id);
    const facts = { hasSentResult: isAnotherTry(hire) && (await hasSentResult(this.db, id)) };
    return choicesOf(hire, caller.role, facts, await clock(this.db));
  }

  async reviewChoices(requester: Caller, id: string): Promise<ReviewChoices> {
    return reviewChoicesOf(await readState(this.db, requester, id), await clock(this.db));
  }

  /** Those with a message that the requester has not read, the latest hire first. */
  listUnread(requesterId: string, limit: number): Promise<HireView[]> {
    return this.viewsOf(
      Prisma.sql`
      SELECT hire_id AS id FROM readings
      WHERE reader_id = ${requesterId}::uuid AND unread_message_id IS NOT NULL LIMIT ${limit}`,
      { id: 'desc' },
    );
  }

  /** The hires that wait for their worker, to work, to appeal or to read a message, the earliest deadline first. */
  listDue(workerId: string, limit: number): Promise<HireView[]> {
    return this.viewsOf(
      Prisma.sql`
      (SELECT id FROM hires
       WHERE worker_id = ${workerId}::uuid AND status IN ('hired', 'rejected') AND due_at IS NOT NULL
       ORDER BY due_at LIMIT ${limit})
      UNION
      (SELECT hire_id FROM readings
       WHERE reader_id = ${workerId}::uuid AND unread_message_id IS NOT NULL LIMIT ${limit})`,
      { dueAt: 'asc' },
    );
  }

  /** The caller's hires with these ids, or in these rounds, in the order of the ids. */
  async listAmong(caller: Caller, key: 'id' | 'roundId', ids: string[]): Promise<HireView[]> {
    const where = { ...ownedBy(caller), [key]: { in: ids } };
    const hires = await this.db.hire.findMany({ where, ...LISTED });
    return hires.sort((a, b) => ids.indexOf(a[key]) - ids.indexOf(b[key])).map(hireView);
  }

  /** The same with what each has sent, oldest first. */
  async listWithWork(caller: Caller, ids: string[]): Promise<HireWithWork[]> {
    const hires = await this.db.hire.findMany({
      where: { ...ownedBy(caller), id: { in: ids } },
      include: HIRE_RELATIONS,
      orderBy: { id: 'asc' },
    });
    return hires.map((hire) => ({
      ...hireView(hire),
      result: JSON.parse(hire.result ?? 'null') as unknown,
      hasSentFile: hire.hasSentFile,
    }));
  }

  /** The worker's hires that take a code now, the latest first. */
  listAwaitingCode(workerId: string, limit: number): Promise<HireView[]> {
    return this.viewsOf(
      Prisma.sql`
      SELECT h.id FROM hires h JOIN rounds r ON r.id = h.round_id, ${LATEST_BRIEF}
      WHERE h.worker_id = ${workerId}::uuid AND h.due_at > now()
        AND (h.status = 'hired' OR (h.status = 'submitted' AND NOT h.code_matches))
        AND cardinality(b.completion_codes || b.screen_out_codes) > 0
      ORDER BY h.id DESC LIMIT ${limit}`,
      { id: 'desc' },
    );
  }

  listRated(workerId: string, limit: number): Promise<HireView[]> {
    return this.viewsOf(
      Prisma.sql`
      SELECT id FROM hires WHERE worker_id = ${workerId}::uuid AND rating IS NOT NULL
      ORDER BY id DESC LIMIT ${limit}`,
      { id: 'desc' },
    );
  }

  async listOfRound(caller: Caller, roundId: string, filter: HireFilter): Promise<Page<HireView>> {
    await this.findRound(caller, roundId);
    const page = await pageOfWork(this.db, workOf('hires', caller, { ...filter, roundId }), filter, 'asc');
    return pageOf(filter, await this.db.hire.findMany({ ...page, ...LISTED }), hireView);
  }

  export(caller: Caller, filter: HireFileFilter): AsyncIterable<string> {
    return writeHiresFile(this.db, workOf('hires', caller, filter).condition, filter);
  }

  async exportRound(caller: Caller, roundId: string, filter: HireFileFilter): Promise<AsyncIterable<string>> {
    const { terms, chainId } = await this.findRound(caller, roundId);
    // A round's file has a later column only where it says something, so it stays as programs have come to expect it.
    const partPaid = await this.db.$queryRaw<unknown[]>`
      SELECT true FROM hires
      WHERE round_id = ${roundId}::uuid AND earned <> payment
        AND (earned > 0 OR screened_out OR cut_short_by IS NOT NULL) LIMIT 1`;
    const later: LaterColumn[] = [];
    if ('lots' in (terms as object)) later.push('lots');
    if (partPaid.length > 0) later.push('earned');
    if ((await latestBrief(this.db, chainId)).screenOutPayment !== null) later.push('screened_out');
    return writeHiresFile(
      this.db,
      workOf('hires', caller, { ...filter, roundId }).condition,
      { roundId },
      later,
    );
  }

  private async viewsOf(ids: Prisma.Sql, orderBy: Prisma.HireOrderByWithRelationInput): Promise<HireView[]> {
    const rows = await this.db.$queryRaw<{ id: string }[]>(ids);
    const hires = await this.db.hire.findMany({
      where: { id: { in: rows.map(({ id }) => id) } },
      orderBy,
      ...LISTED,
    });
    return hires.map(hireView);
  }

  private async findRound(caller: Caller, id: string): Promise<RoundRules & Pick<Round, 'terms'>> {
    const where = { id, requesterId: ownedBy(caller).requesterId };
    const rounds = await this.db.round.findMany({ where, select: { ...ROUND_RULES, terms: true } });
    const [round] = await visibleAmong(this.db, caller, rounds);
    if (!round) throw notFound('round');
    return round;
  }
}

export async function readHire(tx: Transaction, caller: Caller, id: string): Promise<HireDetailView> {
  const hire = await tx.hire.findUnique({ where: { ...ownedBy(caller), id }, include: HIRE_DETAILS });
  if (!hire) throw notFound('hire');
  const latest = await latestBrief(tx, hire.round.chainId);
  return hireDetailView(hire, latest, await instructionsReplaced(tx, hire.briefVersion, latest), caller);
}

/** Whether the caller may read the hire's answers, and its worker's files. It must be a hire of theirs. */
export async function mayReadWork(tx: Transaction, caller: Caller, id: string): Promise<boolean> {
  await checkHire(tx, caller, id);
  if (caller.role !== 'requester') return true;
  const rows = await tx.$queryRaw<
    unknown[]
  >`SELECT true FROM hires h WHERE id = ${id}::uuid AND ${IS_OPEN_TO_REQUESTER}`;
  return rows.length > 0;
}

export async function checkHire(tx: Transaction, caller: Caller, id: string): Promise<void> {
  if ((await tx.hire.count({ where: { ...ownedBy(caller), id } })) === 0) throw notFound('hire');
}
