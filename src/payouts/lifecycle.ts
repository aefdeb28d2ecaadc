import { emit, type EventFields, type EventType, type NewEvent } from '../events/outbox.js';
import { slicesOf, updateAll } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Payout, PayoutStatus } from '../infrastructure/database/generated/client.js';
import { feeOn } from '../ledger/fee.js';
import { available, FEES, held, PAID_OUT, post, type Transfer, WRITTEN_OFF } from '../ledger/transfers.js';
import { addToPaidTotals } from './paid-totals.js';

export type PayoutStep =
  | 'approved'
  | 'revived'
  | 'voided'
  | 'batched'
  | 'paid'
  | 'failed'
  | 'leftOut'
  | 'returned'
  | 'corrected'
  | 'writtenOff';

type IdsByStep = Partial<Record<PayoutStep, string[]>>;

interface Moved {
  step: PayoutStep;
  payout: Payout;
}

interface Transition {
  from: PayoutStatus;
  to: PayoutStatus;
  event: EventType;
  /** What the event says beside the payout's own fields. */
  data?: EventFields;
  moves: (payout: Payout) => Pick<Transfer, 'from' | 'to' | 'amount' | 'reason'>[];
}

const FAILED: Transition = {
  from: 'batched',
  to: 'approved',
  event: 'payout.failed',
  moves: ({ workerId, amount }) => [
    { from: held(workerId), to: available(workerId), amount: Number(amount), reason: 'payout_failed' },
  ],
};

const TRANSITIONS: Record<PayoutStep, Transition> = {
  approved: {
    from: 'pending',
    to: 'approved',
    event: 'payout.approved',
    moves: (payout) => payFrom(payout.kind === 'hire' ? held : available, payout),
  },
  revived: {
    from: 'voided',
    to: 'approved',
    event: 'payout.approved',
    moves: (payout) => payFrom(available, payout),
  },
  voided: {
    from: 'pending',
    to: 'voided',
    event: 'payout.voided',
    moves: ({ requesterId, amount, fee }) => [
      {
        from: held(requesterId),
        to: available(requesterId),
        amount: Number(amount + fee),
        reason: 'payout_voided',
      },
    ],
  },
  batched: {
    from: 'approved',
    to: 'batched',
    event: 'payout.batched',
    moves: ({ workerId, amount }) => [
      { from: available(workerId), to: held(workerId), amount: Number(amount), reason: 'payout_batched' },
    ],
  },
  paid: {
    from: 'batched',
    to: 'paid',
    event: 'payout.paid',
    moves: ({ workerId, amount }) => [
      { from: held(workerId), to: PAID_OUT, amount: Number(amount), reason: 'payout_paid' },
    ],
  },
  failed: FAILED,
  leftOut: { ...FAILED, data: { leftOut: true } },
  returned: {
    from: 'paid',
    to: 'approved',
    event: 'payout.returned',
    moves: ({ workerId, amount }) => [
      { from: PAID_OUT, to: available(workerId), amount: Number(amount), reason: 'payout_returned' },
    ],
  },
  corrected: {
    from: 'approved',
    to: 'paid',
    event: 'payout.paid',
    moves: ({ workerId, amount }) => [
      { from: available(workerId), to: PAID_OUT, amount: Number(amount), reason: 'payout_paid' },
    ],
  },
  writtenOff: {
    from: 'approved',
    to: 'written_off',
    event: 'payout.written_off',
    moves: ({ workerId, amount }) => [
      { from: available(workerId), to: WRITTEN_OFF, amount: Number(amount), reason: 'payout_written_off' },
    ],
  },
};

function payFrom(
  book: typeof held,
  { requesterId, workerId, amount, fee }: Payout,
): ReturnType<Transition['moves']> {
  const from = book(requesterId);
  return [
    { from, to: available(workerId), amount: Number(amount), reason: 'payout_approved' },
    { from, to: FEES, amount: Number(fee), reason: 'fee' },
  ];
}

/** A hire's payout, and what it is to be. Only one that is pending or voided can change its amount. */
export interface Resizing {
  payout: Payout;
  amount: bigint;
  feeBasisPoints: number;
}

/** Returns the transfers that give back what a pending payout no longer needs, to post with the rest. */
export async function resizePayouts(tx: Transaction, all: Resizing[]): Promise<Transfer[]> {
  const changed = all
    .filter(({ payout, amount }) => amount !== payout.amount)
    .map(({ payout, amount, feeBasisPoints }) => ({
      before: payout,
      after: { ...payout, amount, fee: BigInt(feeOn(Number(amount), feeBasisPoints)) },
    }));
  if (
    changed.some(
      ({ before, after }) =>
        before.status !== 'voided' && (before.status !== 'pending' || after.amount > before.amount),
    )
  )
    throw new Error('A payout that holds money can only shrink, and only while it is pending');
  await updateAll(
    tx,
    'payouts',
    changed.map(({ after: { id, amount, fee } }) => ({ id, amount, fee })),
  );
  const reduced = changed.filter(({ before }) => before.status === 'pending');
  await emit(
    tx,
    reduced.map(({ after }) => eventOf('payout.reduced', after)),
  );
  return reduced.map(({ before, after }) => ({
    from: held(before.requesterId),
    to: available(before.requesterId),
    amount: Number(before.amount + before.fee - after.amount - after.fee),
    currency: before.currency,
    reason: 'payout_reduced',
    subjectId: before.id,
  }));
}

function eventOf(
  type: EventType,
  { id, hireId, roundId, requesterId, workerId, amount, currency }: Payout,
  data?: EventFields,
): NewEvent {
  return {
    to: [requesterId, workerId],
    type,
    data: { payoutId: id, hireId, roundId, workerId, amount: Number(amount), currency, ...data },
  };
}

/** Moves payouts a step, with their events and their money. */
export async function advancePayouts(
  tx: Transaction,
  idsByStep: IdsByStep,
  alongside: Transfer[] = [],
): Promise<void> {
  const { moved, transfers } = await movePayouts(tx, idsByStep);
  await post(tx, [...transfers, ...alongside]);
  await addToPaidTotals(
    tx,
    moved.flatMap(({ step, payout: { workerId, currency, amount } }) => {
      const { from, to } = TRANSITIONS[step];
      return [from, to].includes('paid')
        ? { workerId, currency, amount: to === 'paid' ? amount : -amount }
        : [];
    }),
  );
}

/** The only way that a payout's status changes. The caller must post the transfers in the same transaction. */
export async function movePayouts(
  tx: Transaction,
  idsByStep: IdsByStep,
): Promise<{ moved: Moved[]; transfers: Transfer[] }> {
  const moved: Moved[] = [];
  for (const [step, all] of Object.entries(idsByStep) as [PayoutStep, string[]][]) {
    const { from, to } = TRANSITIONS[step];
    for (const ids of slicesOf(all)) {
      const payouts = await tx.payout.updateManyAndReturn({
        where: { id: { in: ids }, status: from },
        data: { status: to },
      });
      if (payouts.length !== ids.length) throw new Error(`A payout to be ${step} is not ${from}`);
      moved.push(...payouts.map((payout) => ({ step, payout })));
    }
  }
  await emit(
    tx,
    moved.map(({ step, payout }) => eventOf(TRANSITIONS[step].event, payout, TRANSITIONS[step].data)),
  );
  const transfers = moved.flatMap(({ step, payout }) =>
    TRANSITIONS[step]
      .moves(payout)
      .map((move) => ({ ...move, currency: payout.currency, subjectId: payout.id })),
  );
  return { moved, transfers };
}
