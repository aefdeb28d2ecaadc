import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { type FieldError, invalid, Problem } from '../../infrastructure/http/problem.js';
import { prepare } from '../act.js';
import { HIRE_RELATIONS, hireView } from '../hires.dto.js';
import { lockHires } from '../locking.js';
import type { Plan } from '../plan/plan.js';
import { write } from '../writer.js';
import type { Review, ReviewedView } from './review.dto.js';

/** Applies every review or none. */
export async function reviewAll(
  tx: Transaction,
  requester: Caller,
  reviews: Review[],
): Promise<ReviewedView> {
  const ids = reviews.map(({ hireId }) => hireId.toLowerCase());
  const { hires, now } = await lockHires(tx, requester, ids);
  const byId = new Map(hires.map((hire) => [hire.id, hire]));

  const faults = reviews.flatMap(({ decision, rating, reason, amount }, row) => {
    const first = ids.indexOf(ids[row]);
    return errorsAt(row, {
      hireId: !byId.has(ids[row])
        ? 'is not a hire of yours'
        : first < row && `repeats the hire of /reviews/${first}`,
      rating: decision !== 'approve' && rating !== undefined && 'goes only with approve',
      amount: decision !== 'reject' && amount !== undefined && 'goes only with reject',
      reason: decision !== 'approve' && reason === undefined && `is required to ${decision}`,
    });
  });
  if (faults.length > 0) throw invalid(faults);

  const [plans, obstacles, badAmounts]: [Plan[], FieldError[], FieldError[]] = [[], [], []];
  for (const [row, { decision: action, ...notes }] of reviews.entries()) {
    try {
      plans.push(await prepare(tx, byId.get(ids[row])!, { by: requester.role, action, notes }, now));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (!error.errors) obstacles.push(...errorsAt(row, { decision: error.message }));
      else badAmounts.push({ ...error.errors[0], pointer: `/reviews/${row}/amount` });
    }
  }
  if (obstacles.length > 0) throw invalid(obstacles, 'wrong_state');
  if (badAmounts.length > 0) throw invalid(badAmounts);

  await write(tx, plans);
  const reviewed = await tx.hire.findMany({
    where: { id: { in: ids } },
    include: HIRE_RELATIONS,
    omit: { result: true },
  });
  const viewOf = new Map(reviewed.map((hire) => [hire.id, hireView(hire)]));
  return { hires: ids.map((id) => viewOf.get(id)!) };
}

function errorsAt(row: number, details: Record<string, string | false | undefined>): FieldError[] {
  return Object.entries(details).flatMap(([field, detail]) =>
    detail ? [{ pointer: `/reviews/${row}/${field}`, detail }] : [],
  );
}
