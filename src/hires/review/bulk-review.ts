import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { type FieldError, invalid } from '../../infrastructure/http/problem.js';
import { HIRE_RELATIONS, hireView } from '../hires.dto.js';
import { advanceAll } from '../lifecycle.js';
import { amountFault, type Step } from '../steps.js';
import { lockHires } from '../locking.js';
import { obstacleTo } from '../transitions.js';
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

  const steps = reviews.map(({ decision, rating, reason, amount }, row): Step => {
    const notes = {
      approve: { rating },
      reject: { rejectionReason: reason, amount },
      revise: { revisionReason: reason },
    };
    return { hire: byId.get(ids[row])!, action: decision, notes: notes[decision] };
  });
  const obstacles = steps.flatMap(({ hire, action }, row) =>
    errorsAt(row, { decision: obstacleTo(action, hire, now) }),
  );
  if (obstacles.length > 0) throw invalid(obstacles, 'wrong_state');

  const badAmounts = steps.flatMap((step, row) => errorsAt(row, { amount: amountFault(step) }));
  if (badAmounts.length > 0) throw invalid(badAmounts);

  await advanceAll(tx, steps, now);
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
