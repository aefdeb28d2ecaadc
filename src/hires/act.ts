// The one command for a hire: lock it, read it, plan the request, and write the plan.
import { refuseErased } from '../accounts/accounts.service.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { type Caller, OPERATOR } from '../infrastructure/http/caller.js';
import { hasRevisedAnswers } from '../items/answers.js';
import { scoreChecks } from '../items/known/known-items.js';
import { lockHire } from './locking.js';
import { type Action, isTransition, type Plan, planHire, refuseActor, type Request } from './plan/plan.js';
import { dueAction } from './plan/replacements.js';
import type { Facts, HireState, Notes } from './plan/state.js';
import { isScreenOutCode } from './plan/submitting.js';
import { hasSentResult } from './submissions/submissions.service.js';
import { write } from './writer.js';

/** Returns the plan as it was carried out, or throws its refusal. */
export async function act(
  tx: Transaction,
  caller: Caller | 'clock',
  hireId: string,
  action: Action,
  notes?: Notes,
): Promise<Plan> {
  const by = caller === 'clock' ? caller : caller.tokenFor ? 'token' : caller.role;
  refuseActor(by, action);
  const { hire, now } = await lockHire(tx, caller === 'clock' ? OPERATOR : caller, hireId);
  // Only this step pays for a hire that has ended, and only then can one of its accounts have been erased.
  if (action === 'approveLate') await refuseErased(tx, [hire.workerId, hire.requesterId]);
  const [plan] = await write(tx, [await prepare(tx, hire, { by, action, notes }, now)]);
  return plan;
}

/** Plans a request for a locked hire, and stores nothing. To act on many hires, give all their plans to one `write`. */
export async function prepare(tx: Transaction, hire: HireState, request: Request, now: Date): Promise<Plan> {
  return planHire(hire, request, await readFacts(tx, hire, request, now), now);
}

async function readFacts(tx: Transaction, hire: HireState, request: Request, now: Date): Promise<Facts> {
  const { id, checksAsked, revisionCount, round } = hire;
  const due = dueAction(hire, now);
  const facts: Facts = {};
  if (checksAsked === null && round.checksPerLot > 0 && (due || isTransition(request.action)))
    facts.score = await scoreChecks(tx, id);
  if (due === 'submitAtDeadline' && revisionCount > 0)
    facts.hasRevisedAnswers = await hasRevisedAnswers(tx, id, revisionCount);
  if (isScreenOutCode(hire, request.notes?.code)) facts.hasSentResult = await hasSentResult(tx, id);
  return facts;
}
