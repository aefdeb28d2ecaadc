import { emit } from '../events/outbox.js';
import { feeOn } from '../ledger/fee.js';
import { advancePayouts } from '../payouts/lifecycle.js';
import { payoutView, type PayoutView } from '../payouts/payouts.dto.js';
import type { Transaction } from '../platform/database/database.js';
import type { Hire, Round } from '../platform/database/generated/client.js';
import { lockRow } from '../platform/database/lock.js';
import { type Caller, OPERATOR, ownedBy } from '../platform/http/caller.js';
import { notFound, Problem } from '../platform/http/problem.js';
import { secondsAfter } from '../platform/time.js';
import { addToRecord } from '../workers/reputation.js';
import { HIRE_RELATIONS, hireDetailView, type HireDetailView, type NewBonus } from './hires.dto.js';
import { type Action, isFinal, obstacleTo, type Transition, TRANSITIONS, WHEN_DUE } from './transitions.js';

type Notes = Partial<Pick<Hire, 'result' | 'rejectionReason' | 'appealReason' | 'rulingReason'>> & {
  rating?: number;
};

interface LockedHire {
  hire: Omit<Hire, 'result'> & {
    round: Pick<Round, 'currency' | 'feeBasisPoints' | 'reviewSeconds' | 'appealSeconds'>;
  };
  now: Date;
}

export async function act(
  tx: Transaction,
  caller: Caller,
  id: string,
  action: Action,
  notes: Notes = {},
): Promise<HireDetailView> {
  return advance(tx, await lockHire(tx, caller, id), action, notes);
}

/** Does whatever follows from the end of the hire's period, if it has ended. */
export async function lapse(tx: Transaction, id: string): Promise<void> {
  const { hire, now } = await lockHire(tx, OPERATOR, id);
  const action = WHEN_DUE[hire.status];
  if (action && hire.dueAt && hire.dueAt <= now) await advance(tx, { hire, now }, action, {});
}

export async function payBonus(
  tx: Transaction,
  caller: Caller,
  id: string,
  { amount, reason }: NewBonus,
): Promise<PayoutView> {
  const { status, round, roundId, requesterId, workerId } = (await lockHire(tx, caller, id)).hire;
  if (status === 'declined' || status === 'expired') {
    throw new Problem('wrong_state', `The hire is ${status}, so there is no work to reward.`);
  }
  const money = { amount, fee: feeOn(amount, round.feeBasisPoints), currency: round.currency };
  const bonus = await tx.payout.create({
    data: { ...money, kind: 'bonus', status: 'pending', hireId: id, roundId, requesterId, workerId, reason },
  });
  const [approved] = await advancePayouts(tx, { approved: [bonus.id] });
  return payoutView(approved);
}

async function lockHire(tx: Transaction, caller: Caller, id: string): Promise<LockedHire> {
  const now = await lockRow(tx, 'hires', id);
  const hire = await tx.hire.findUnique({
    where: { ...ownedBy(caller), id },
    omit: { result: true },
    include: {
      round: { select: { currency: true, feeBasisPoints: true, reviewSeconds: true, appealSeconds: true } },
    },
  });
  if (!hire || !now) throw notFound('hire');
  return { hire, now };
}

async function advance(
  tx: Transaction,
  { hire, now }: LockedHire,
  action: Action,
  notes: Notes,
): Promise<HireDetailView> {
  const obstacle = obstacleTo(action, hire, now);
  if (obstacle) throw new Problem('wrong_state', obstacle);
  const { to, period, payout, rating = notes.rating }: Transition = TRANSITIONS[action];
  const { id, roundId, requesterId, workerId } = hire;

  const updated = await tx.hire.update({
    where: { id },
    data: { ...notes, status: to, rating, dueAt: period ? secondsAfter(now, hire.round[period]) : null },
    include: HIRE_RELATIONS,
  });
  if (rating || to === 'approved') await addToRecord(tx, workerId, { rating, approved: to === 'approved' });
  const data = { hireId: id, roundId, workerId, final: isFinal(updated) };
  await emit(tx, [{ to: [requesterId, workerId], type: `hire.${to}`, data }]);
  if (payout) {
    const [own] = await tx.$queryRaw<
      [{ id: string }]
    >`SELECT id FROM payouts WHERE hire_id = ${id}::uuid AND kind = 'hire'`;
    await advancePayouts(tx, { [payout]: [own.id] });
  }
  return hireDetailView(updated);
}
