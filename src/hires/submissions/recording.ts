import type { Transaction } from '../../infrastructure/database/database.js';
import type { Hire, Round } from '../../infrastructure/database/generated/client.js';
import { isAmong } from '../../tasks/codes.js';
import type { LockedHire } from '../locking.js';
import type { Work } from '../transitions.js';

export type Codes = Pick<Round, 'completionCodes' | 'screenOutCodes'>;

export function readCodes(tx: Transaction, roundId: string): Promise<Codes> {
  return tx.round.findUniqueOrThrow({
    where: { id: roundId },
    select: { completionCodes: true, screenOutCodes: true },
  });
}

/** Makes this the hire's latest submission, and keeps the one that it replaces. `hire` is as the step leaves it. */
export async function recordSubmission(
  tx: Transaction,
  hire: LockedHire,
  { result, code }: Work,
  now: Date,
): Promise<Pick<Hire, 'codeMatches' | 'submissionCount'>> {
  const { id } = hire;
  const replaced = await tx.$executeRaw`
    INSERT INTO earlier_submissions (hire_id, number, revision, result, code, code_matches, submitted_at)
    SELECT id, 1 + (SELECT count(*) FROM earlier_submissions WHERE hire_id = h.id),
           submitted_revision, result, code, code_matches, submitted_at
    FROM hires h
    WHERE id = ${id}::uuid AND result IS NOT NULL`;
  return tx.hire.update({
    where: { id },
    data: {
      result: result !== undefined || replaced === 0 ? JSON.stringify(result ?? null) : undefined,
      code,
      codeMatches: hire.screenedOut || matchOf(code ?? hire.code, await readCodes(tx, hire.roundId)),
      submissionCount: { increment: 1 },
      submittedAt: now,
      submittedRevision: hire.revisionCount,
    },
    select: { codeMatches: true, submissionCount: true },
  });
}

/** Null where no code is asked for, and none was given. */
function matchOf(code: string | null, { completionCodes }: Codes): boolean | null {
  if (code === null) return completionCodes.length > 0 ? false : null;
  return isAmong(code, completionCodes);
}
