import { emit, type EventType } from '../events/outbox.js';
import { available, FEES, held, PAID_OUT, post, spend, type Transfer } from '../ledger/transfers.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Payout, PayoutStatus } from '../infrastructure/database/generated/client.js';

export type PayoutStep =
  'approved' | 'revived' | 'voided' | 'batched' | 'paid' | 'failed' | 'returned' | 'corrected';

interface Transition {
  from: PayoutStatus;
  to: PayoutStatus;
  event: EventType;
  moves: (payout: Payout) => Pick<Transfer, 'from' | 'to' | 'amount' | 'reason'>[];
}

const TRANSITIONS: Record<PayoutStep, Transition> = {
  approved: {
    from: 'pending',
    to: 'approved',
    event: 'payout.approved',
    moves: (payout) => payFrom(payout.kind === 'bonus' ? available : held, payout),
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
  failed: {
    from: 'batched',
    to: 'approved',
    event: 'payout.failed',
    moves: ({ workerId, amount }) => [
      { from: held(workerId), to: available(workerId), amount: Number(amount), reason: 'payout_failed' },
    ],
  },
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

/** The only way that a payout changes: its status, its money and its event move together or not at all. */
export async function advancePayouts(
  tx: Transaction,
  idsByStep: Partial<Record<PayoutStep, string[]>>,
  alongside: Transfer[] = [],
): Promise<Payout[]> {
  const moved: { step: PayoutStep; payout: Payout }[] = [];
  for (const [step, ids] of Object.entries(idsByStep) as [PayoutStep, string[]][]) {
    if (ids.length === 0) continue;
    const { from, to } = TRANSITIONS[step];
    const payouts = await tx.payout.updateManyAndReturn({
      where: { id: { in: ids }, status: from },
      data: { status: to },
    });
    if (payouts.length !== ids.length) throw new Error(`A payout to be ${step} is not ${from}`);
    moved.push(...payouts.map((payout) => ({ step, payout })));
  }

  const transfers = moved.flatMap(({ step, payout }) =>
    TRANSITIONS[step]
      .moves(payout)
      .map((move) => ({ ...move, currency: payout.currency, subjectId: payout.id })),
  );
  const spendsFreshMoney = moved.some(
    ({ step, payout }) => step === 'revived' || (step === 'approved' && payout.kind === 'bonus'),
  );
  await (spendsFreshMoney ? spend : post)(tx, [...transfers, ...alongside]);
  await emit(
    tx,
    moved.map(({ step, payout: { id, hireId, roundId, requesterId, workerId, amount, currency } }) => ({
      to: [requesterId, workerId],
      type: TRANSITIONS[step].event,
      data: { payoutId: id, hireId, roundId, workerId, amount: Number(amount), currency },
    })),
  );
  return moved.map(({ payout }) => payout);
}
