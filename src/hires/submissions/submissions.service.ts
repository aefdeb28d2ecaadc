import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { EarlierSubmission } from '../../infrastructure/database/generated/client.js';
import { type Caller, OPERATOR, ownedBy } from '../../infrastructure/http/caller.js';
import { type Page, pageOf, PageQuery, serialAt } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { viewOf } from '../../infrastructure/http/view.js';
import { SubmissionView } from './submissions.dto.js';

@Injectable()
export class SubmissionsService {
  constructor(private readonly db: Database) {}

  /** The operator is shown codes only as evidence in an appeal. */
  async list(
    caller: Caller,
    hireId: string,
    query: PageQuery,
    withCodes = caller.role !== 'operator',
  ): Promise<Page<SubmissionView>> {
    const all = await readSubmissions(this.db, caller, hireId);
    const view = ({ result, code, ...submission }: EarlierSubmission): SubmissionView =>
      viewOf(SubmissionView, {
        ...submission,
        result: JSON.parse(result) as unknown,
        code: withCodes ? code : undefined,
      });
    return pageOf(query, all.slice(Number(serialAt(query) ?? 0)), view, ({ number }) => String(number));
  }
}

/** Oldest first. Tries and revisions are limited, so there are few. */
export async function readSubmissions(
  tx: Transaction,
  caller: Caller,
  hireId: string,
): Promise<EarlierSubmission[]> {
  const hire = await tx.hire.findUnique({
    where: { ...ownedBy(caller), id: hireId },
    include: { earlierSubmissions: { orderBy: { number: 'asc' } } },
  });
  if (!hire) throw notFound('hire');
  const { earlierSubmissions: earlier, result, code, codeMatches, submittedAt } = hire;
  if (result === null) return [];
  const latest = { hireId, result, code, codeMatches, submittedAt };
  return [...earlier, { ...latest, number: earlier.length + 1, revision: hire.submittedRevision }];
}

export async function hasSentResult(tx: Transaction, hireId: string): Promise<boolean> {
  return (await readSubmissions(tx, OPERATOR, hireId)).some(({ result }) => result !== 'null');
}
