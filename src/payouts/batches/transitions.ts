// A batch's life. It lets only one payer at a time act on the unsettled transfers: the operator, or PayPal.
//
//   gathered   Nothing has left yet.
//   fetched    The operator has its file, and pays it.
//   queued     A job is to send it. No request is on its way.
//   in_doubt   PayPal may have taken a request. It is repeated, under the same id, until they say.
//   stalled    It cannot be sent as things stand. No request is on its way.
//   followed   PayPal has it, and their reports settle it.
//   stuck      PayPal has it, and their reports are missing or make no sense.
import type { Transaction } from '../../infrastructure/database/database.js';
import type { BatchStage, PayoutBatch, Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';

type Row = Partial<Record<BatchStage, BatchStage>>;

const BY_HAND: Row = {
  gathered: 'gathered',
  fetched: 'fetched',
  queued: 'stalled',
  stalled: 'stalled',
  stuck: 'stuck',
};

/** For each step, the stages that allow it, and where each leads. */
const TRANSITIONS = {
  // The operator's steps. `settle` decides unsettled transfers, and `amend` only returns or corrects settled ones.
  fetch: { gathered: 'fetched', fetched: 'fetched' },
  settle: BY_HAND,
  amend: { ...BY_HAND, followed: 'followed' },
  send: {
    gathered: 'queued',
    queued: 'queued',
    in_doubt: 'in_doubt',
    stalled: 'queued',
    followed: 'followed',
    stuck: 'stuck',
  },
  sendWhileInDoubt: { stalled: 'in_doubt' },
  // The job's steps.
  request: { queued: 'in_doubt', in_doubt: 'in_doubt', stalled: 'in_doubt' },
  requeue: { in_doubt: 'queued' },
  stall: { queued: 'stalled', in_doubt: 'stalled', stalled: 'stalled' },
  handOver: { queued: 'followed', in_doubt: 'followed', stalled: 'followed' },
  follow: { followed: 'followed', stuck: 'followed' },
  loseTrack: { followed: 'stuck', stuck: 'stuck' },
} satisfies Record<string, Row>;

export type BatchStep = keyof typeof TRANSITIONS;

const ON_ITS_WAY = 'The batch is on its way to PayPal. Wait for their answer, or for an alert.';
const SENT = 'The batch was sent through PayPal, so its file would pay everyone twice.';

const REFUSALS: Partial<Record<BatchStage, string>> = {
  fetched: 'The batch’s file was fetched, so sending it could pay everyone twice.',
  in_doubt: ON_ITS_WAY,
  followed:
    'PayPal is paying this batch, and their reports settle it. To stop a transfer, cancel it there. You can settle by hand if an alert asks you to.',
};

/** Why the step is not allowed, if it is not. */
export function obstacleToStep(step: BatchStep, { stage }: Pick<PayoutBatch, 'stage'>): string | undefined {
  if (stage in TRANSITIONS[step]) return undefined;
  return step === 'fetch' ? SENT : (REFUSALS[stage] ?? `The batch is ${stage}.`);
}

/** The only way that a batch's stage changes. The batch must be locked. */
export async function advanceBatch(
  tx: Transaction,
  batch: PayoutBatch,
  step: BatchStep,
  changes: Prisma.PayoutBatchUpdateInput = {},
): Promise<PayoutBatch> {
  const obstacle = obstacleToStep(step, batch);
  if (obstacle) throw new Problem('wrong_state', obstacle);
  const stage = (TRANSITIONS[step] as Row)[batch.stage];
  return tx.payoutBatch.update({ where: { id: batch.id }, data: { ...changes, stage } });
}

export async function findBatch(tx: Transaction, id: string): Promise<PayoutBatch> {
  const batch = await tx.payoutBatch.findUnique({ where: { id } });
  if (!batch) throw notFound('batch');
  return batch;
}

export interface LockedBatch {
  batch: PayoutBatch;
  now: Date;
}

export async function lockBatch(tx: Transaction, id: string): Promise<LockedBatch> {
  const now = await lockRow(tx, 'payout_batches', id);
  return { batch: await findBatch(tx, id), now: now! };
}

type Counts = Pick<PayoutBatch, 'payoutCount' | 'paidCount' | 'failedCount' | 'returnedCount'>;

export function isSettled(batch: Counts): boolean {
  return batch.paidCount + batch.failedCount + batch.returnedCount === batch.payoutCount;
}

export function waitsForOperator(batch: Counts & Pick<PayoutBatch, 'stage'>): boolean {
  return !isSettled(batch) && (batch.stage === 'stalled' || batch.stage === 'stuck');
}
