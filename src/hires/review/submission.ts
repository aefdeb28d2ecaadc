import { normalizeName } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { advance, lockHire } from '../lifecycle.js';
import type { Submission } from './review.dto.js';

export async function submit(
  tx: Transaction,
  worker: Caller,
  id: string,
  { result, code }: Submission,
): Promise<void> {
  const { hire, now } = await lockHire(tx, worker, id);
  const { completionCodes, approveOnCode } = await tx.round.findUniqueOrThrow({
    where: { id: hire.roundId },
    select: { completionCodes: true, approveOnCode: true },
  });
  if (code !== undefined && completionCodes.length === 0)
    throw invalidField('/code', 'must be left out, as the task has no completion code');
  if (result === undefined && code === undefined && hire.itemCount === null) {
    throw invalidField(completionCodes.length > 0 ? '/code' : '/result', 'is required');
  }

  const isAnotherTry = hire.status === 'submitted' && hire.codeMatches === false;
  const submitted = await advance(tx, { hire, action: isAnotherTry ? 'resubmit' : 'submit' }, now);
  const unanswered =
    hire.itemCount === null ? 0 : await tx.item.count({ where: { hireId: id, result: null } });
  if (unanswered > 0)
    throw new Problem('wrong_state', `${unanswered} of your ${hire.itemCount} items have no result yet.`);

  // What a later submission leaves out stays as it was.
  const given = code ?? hire.code;
  const codeMatches =
    completionCodes.length === 0 ? null : given !== null && completionCodes.map(bare).includes(bare(given));
  const isFirst = hire.submissionCount === 0 && hire.revisionCount === 0;
  await tx.hire.updateMany({
    where: { id },
    data: {
      result: result !== undefined || isFirst ? JSON.stringify(result ?? null) : undefined,
      code,
      codeMatches,
      submissionCount: { increment: 1 },
    },
  });
  if (codeMatches && approveOnCode) await advance(tx, { hire: submitted, action: 'approve' }, now);
}

function bare(code: string): string {
  return normalizeName(code).replace(/[\s\p{Cf}]/gu, '');
}
