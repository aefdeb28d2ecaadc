import { emit, type NewEvent } from '../events/outbox.js';
import { updateAll } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Hire } from '../infrastructure/database/generated/client.js';
import { isFinal } from '../infrastructure/database/hire-phases.js';
import { lockRows } from '../infrastructure/database/lock.js';
import { undoRevision } from '../items/answers.js';
import { freeItemsOf, reclaimItemsOf } from '../items/holding.js';
import { post, spend, type Transfer } from '../ledger/transfers.js';
import { addToRecords } from '../workers/reputation.js';
import { wakeChains } from './chain-wake.js';
import { updatePlaces } from './first-come.js';
import { makePayments } from './paying.js';
import type { Plan } from './plan/plan.js';
import type { HireState } from './plan/state.js';
import type { ItemMove, Step } from './plan/step.js';
import { addToRequesterRecords } from './requester-records.js';

/**
 * The only way that a hire's steps are stored. The hires must be locked, and different. It takes the other locks in
 * the order that every transaction keeps: rounds, chains, workers, tasks, requesters' records, and the ledger in one posting.
 * Call it once in a transaction, and take no lock after it.
 */
export async function write(tx: Transaction, given: Plan[]): Promise<Plan[]> {
  const heldAgain = await updatePlaces(tx, given);
  await wakeChains(
    tx,
    given.filter(({ wakesChain }) => wakesChain).map(({ after }) => after.round.chainId),
  );
  await addToRecords(
    tx,
    given.map(({ workerRecord }) => workerRecord),
  );
  await lockRows(
    tx,
    'tasks',
    given.filter(needsTask).map(({ after }) => after.round.taskId),
  );

  const plans: Plan[] = [];
  for (const plan of given)
    plans.push({ ...plan, after: { ...plan.after, heldCount: await writeWork(tx, plan) } });
  await updateHires(tx, plans);
  await addToRequesterRecords(
    tx,
    plans.flatMap(({ requesterRecord }) => requesterRecord ?? []),
  );

  let transfers: Transfer[] = [];
  for (let turn = 0; plans.some(({ steps }) => turn < steps.length); turn++) {
    const steps = plans.flatMap((plan) => plan.steps.at(turn) ?? []);
    await emit(tx, steps.flatMap(eventsOf));
    transfers = transfers.concat(await makePayments(tx, steps));
  }
  transfers = transfers.concat(heldAgain);
  await (transfers.some(({ from }) => from.book === 'available') ? spend : post)(tx, transfers);
  return plans;
}

/** Items that other hires may hold, or may be given, move only under their task's lock. */
function needsTask({ steps, after }: Plan): boolean {
  return steps.some(({ itemMoves = [] }) =>
    itemMoves.some((move) => move === 'reclaim' || (move !== 'undoRevision' && after.round.overlap)),
  );
}

/** Stores a plan's submission and moves its items. Returns how many items the hire then holds. */
async function writeWork(tx: Transaction, { before, steps }: Plan): Promise<number> {
  let { heldCount } = before;
  for (const { submission, itemMoves = [] } of steps) {
    if (submission) await replaceSubmission(tx, before.id, submission.result);
    for (const move of itemMoves) heldCount += await moveItems(tx, before, move);
  }
  return heldCount;
}

/** Keeps the hire's latest submission as an earlier one, and stores the new result if there is one. */
async function replaceSubmission(tx: Transaction, id: string, result: unknown): Promise<void> {
  await tx.$executeRaw`
    WITH kept AS (
      INSERT INTO earlier_submissions (hire_id, number, revision, result, code, code_matches, submitted_at)
      SELECT id, 1 + (SELECT count(*) FROM earlier_submissions WHERE hire_id = h.id),
             submitted_revision, result, code, code_matches, submitted_at
      FROM hires h
      WHERE id = ${id}::uuid AND result IS NOT NULL)
    UPDATE hires
    SET result = coalesce(${result === undefined ? null : JSON.stringify(result)}::text, result, 'null')
    WHERE id = ${id}::uuid`;
}

/** Returns how many items the hire has gained. */
async function moveItems(tx: Transaction, hire: HireState, move: ItemMove): Promise<number> {
  if (move === 'reclaim') return reclaimItemsOf(tx, hire);
  if (move !== 'undoRevision')
    return -(await freeItemsOf(tx, hire, move === 'freeAll' ? 'all' : 'unanswered'));
  await undoRevision(tx, hire.id, hire.revisionCount);
  return 0;
}

/** Writes the columns that any of the plans changes, so a new step needs nothing here. */
async function updateHires(tx: Transaction, plans: Plan[]): Promise<void> {
  const columns = new Set<keyof Hire & keyof HireState>();
  for (const { before, after } of plans) {
    const { round, brief, ...row } = after;
    for (const name of Object.keys(row) as (keyof typeof row)[])
      if (row[name] !== before[name]) columns.add(name);
  }
  if (columns.size === 0) return;
  await updateAll(
    tx,
    'hires',
    plans.map(({ after }) => ({
      id: after.id,
      ...Object.fromEntries([...columns].map((name) => [name, after[name]])),
    })),
  );
}

function eventsOf({ event, after }: Step): NewEvent[] {
  if (!event) return [];
  const { id: hireId, roundId, requesterId, workerId, earned } = after;
  const data = { hireId, roundId, workerId, final: isFinal(after), earned: Number(earned), ...event.data };
  return [{ to: [requesterId, workerId], type: event.type, data }];
}
