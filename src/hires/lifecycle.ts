import { emit } from '../events/outbox.js';
import { advancePayouts } from '../payouts/lifecycle.js';
import { updateAll } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Hire, Prisma } from '../infrastructure/database/generated/client.js';
import { type Caller, OPERATOR, ownedBy } from '../infrastructure/http/caller.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { secondsAfter } from '../infrastructure/time.js';
import { endRevisionOf, freeItemsOf } from '../items/dealing.js';
import { addToRecords } from '../workers/reputation.js';
import { type Action, dueAction, isFinal, obstacleTo, type Transition, TRANSITIONS } from './transitions.js';

const LOCKED = {
  omit: { result: true },
  include: {
    round: {
      select: {
        taskId: true,
        title: true,
        currency: true,
        feeBasisPoints: true,
        workSeconds: true,
        reviewSeconds: true,
        appealSeconds: true,
        refillOf: true,
        refillsLeft: true,
      },
    },
  },
} as const;

export type LockedHire = Prisma.HireGetPayload<typeof LOCKED>;

export interface Step {
  hire: LockedHire;
  action: Action;
  notes?: Partial<
    Pick<Hire, 'rejectionReason' | 'appealReason' | 'rulingReason' | 'revisionReason' | 'releaseReason'>
  > & { rating?: number };
}

/** Locks those of these hires that are the caller's, in one order, and reads the clock after that. */
export async function lockHires(
  tx: Transaction,
  caller: Caller,
  ids: string[],
): Promise<{ hires: LockedHire[]; now: Date }> {
  const { requesterId = null, workerId = null } = ownedBy(caller);
  const [{ now, isAfterOutage }] = await tx.$queryRaw<[{ now: Date; isAfterOutage: boolean | null }]>`
    WITH locked AS MATERIALIZED (
      SELECT FROM hires WHERE id = ANY (${ids}::uuid[]) AND coalesce(requester_id = ${requesterId}::uuid, worker_id = ${workerId}::uuid, true)
      ORDER BY id FOR NO KEY UPDATE
    ) SELECT count(*), clock_timestamp() AS now,
             (SELECT served_at + make_interval(secs => outage_seconds) < now() FROM uptime) AS "isAfterOutage" FROM locked`;
  const hires = await tx.hire.findMany({ where: { ...ownedBy(caller), id: { in: ids } }, ...LOCKED });
  if (isAfterOutage && hires.some(({ dueAt }) => dueAt && dueAt <= now)) {
    throw new Problem('unavailable', 'Deadlines are being moved after an outage. Try again shortly.');
  }
  return { hires, now };
}

export async function lockHire(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<{ hire: LockedHire; now: Date }> {
  const { hires, now } = await lockHires(tx, caller, [id]);
  if (hires.length === 0) throw notFound('hire');
  return { hire: hires[0], now };
}

/** Does whatever follows from the end of the hire's period, if it has ended. */
export async function lapse(tx: Transaction, id: string): Promise<void> {
  const { hire, now } = await lockHire(tx, OPERATOR, id);
  const action = dueAction(hire, now);
  if (action) await advance(tx, { hire, action }, now);
}

/** Takes one step, or refuses it with a 409. Answers with the hire as it then is. */
export async function advance(tx: Transaction, step: Step, now: Date): Promise<LockedHire> {
  const obstacle = obstacleTo(step.action, step.hire, now);
  if (obstacle) throw new Problem('wrong_state', obstacle);
  const [hire] = await advanceAll(tx, [step], now);
  return hire;
}

/**
 * The only way that a hire's status changes: with its rating, its items, its event and its money. The steps must be
 * allowed, and for different hires. Each table is written once, and the ledger last.
 */
export async function advanceAll(tx: Transaction, steps: Step[], now: Date): Promise<LockedHire[]> {
  const changes = steps.map((step) => changesOf(step, now));
  await updateAll(tx, 'hires', changes);
  const hires = steps.map(({ hire }, n) => ({ ...hire, ...changes[n] }));
  await addToRecords(
    tx,
    steps.map(({ hire }, n) => ({
      workerId: hire.workerId,
      oldRating: hire.rating,
      rating: hires[n].rating,
      isApproved: hires[n].status === 'approved' && hire.payment > 0n,
    })),
  );
  for (const step of steps) await moveItems(tx, step);
  await lookForVacancies(
    tx,
    hires.map(({ roundId, round }) => round.refillOf ?? (round.refillsLeft > 0 && roundId)),
  );
  await emit(
    tx,
    hires.map((hire, n) => ({
      to: [hire.requesterId, hire.workerId],
      type: TRANSITIONS[steps[n].action].event,
      data: { hireId: hire.id, roundId: hire.roundId, workerId: hire.workerId, final: isFinal(hire) },
    })),
  );
  await movePayouts(tx, steps);
  return hires;
}

/** Marks the first round of each chain as due. Its job opens a follow-up if one is called for. */
export async function lookForVacancies(tx: Transaction, chains: (string | false)[]): Promise<void> {
  const ids = chains.filter((id) => id !== false);
  if (ids.length === 0) return;
  // Also if it is marked already: the lock keeps a job from clearing the mark before this change has committed.
  await tx.$executeRaw`UPDATE rounds SET due_at = now() WHERE id = ANY (${ids}::uuid[]) AND status = 'cleared' AND refills_left > 0`;
}

type Changes = Pick<
  LockedHire,
  'id' | 'status' | 'dueAt' | 'rating' | 'revisionCount' | 'approvedLate' | keyof NonNullable<Step['notes']>
>;

function changesOf({ hire, action, notes = {} }: Step, now: Date): Changes {
  const { to, period, rating = notes.rating }: Transition = TRANSITIONS[action];
  return {
    id: hire.id,
    status: to,
    dueAt: period ? secondsAfter(now, hire.round[period]) : null,
    // A hire that is paid nothing would be a free way to make or ruin a reputation.
    rating: hire.payment > 0n ? (rating ?? null) : null,
    revisionCount: hire.revisionCount + Number(action === 'revise'),
    approvedLate: action === 'approveLate',
    rejectionReason: notes.rejectionReason ?? hire.rejectionReason,
    appealReason: notes.appealReason ?? hire.appealReason,
    rulingReason: notes.rulingReason ?? hire.rulingReason,
    revisionReason: notes.revisionReason ?? hire.revisionReason,
    releaseReason: notes.releaseReason ?? hire.releaseReason,
  };
}

async function moveItems(tx: Transaction, { hire, action }: Step): Promise<void> {
  if (hire.itemCount === null) return;
  const { payout }: Transition = TRANSITIONS[action];
  if (payout === 'voided') await freeItemsOf(tx, hire.id);
  else if (hire.status === 'hired' && hire.revisionCount > 0)
    await endRevisionOf(tx, hire.id, action === 'submit');
}

async function movePayouts(tx: Transaction, steps: Step[]): Promise<void> {
  const stepOf = new Map(
    steps.map(({ hire, action }) => [hire.id, (TRANSITIONS[action] as Transition).payout]),
  );
  const hireIds = [...stepOf.keys()].filter((id) => stepOf.get(id));
  if (hireIds.length === 0) return;
  const payouts = await tx.$queryRaw<{ id: string; hireId: string }[]>`
    SELECT id, hire_id AS "hireId" FROM payouts WHERE hire_id = ANY (${hireIds}::uuid[]) AND kind = 'hire'`;
  const idsFor = (step: Transition['payout']): string[] =>
    payouts.filter(({ hireId }) => stepOf.get(hireId) === step).map(({ id }) => id);
  await advancePayouts(tx, {
    approved: idsFor('approved'),
    revived: idsFor('revived'),
    voided: idsFor('voided'),
  });
}
