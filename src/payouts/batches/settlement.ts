import { announceChange } from '../../accounts/accounts.service.js';
import { ERASED_RECIPIENT } from '../../accounts/erasure/erase.js';
import { PAID_OUT, ROUNDING, type Transfer } from '../../ledger/transfers.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { BatchItemStatus, PayoutBatch } from '../../infrastructure/database/generated/client.js';
import { lockRows } from '../../infrastructure/database/lock.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import {
  type FieldError,
  invalid,
  invalidField,
  pointerTo,
  Problem,
} from '../../infrastructure/http/problem.js';
import { advancePayouts, type PayoutStep } from '../lifecycle.js';
import type { Settlement } from './batches.dto.js';
import type { BatchTransfer } from './transfers.js';

const FATES = ['paid', 'failed', 'returned'] as const;

export interface Verdict {
  transfer: BatchTransfer;
  fate: (typeof FATES)[number];
  reason?: string;
  /** Whether to keep the recipient out of later batches. */
  hold?: boolean;
  /** With `failed`: the transfer was never sent. */
  isLeftOut?: boolean;
}

/** The step that a transfer's payouts take, by its status and its new fate. Any other change is refused. */
const STEPS: Record<BatchItemStatus, Partial<Record<Verdict['fate'], PayoutStep>>> = {
  batched: { paid: 'paid', failed: 'failed' },
  paid: { returned: 'returned' },
  failed: { paid: 'corrected' },
  returned: {},
};

/** What an operator's settlement says of each transfer. Naming one payout of a merged transfer names all of it. */
export function verdictsOf(transfers: BatchTransfer[], settlement: Settlement): Verdict[] {
  const { othersPaid, reasons, hold } = settlement;
  if (FATES.every((fate) => settlement[fate].length === 0) && !othersPaid) {
    throw invalidField('', 'must name payouts in paid, failed or returned, or set othersPaid');
  }
  const byName = new Map(
    transfers.flatMap((transfer) =>
      [...transfer.payoutIds, transfer.reference.toLowerCase()].map((name) => [name, transfer]),
    ),
  );
  const find = (name: string): BatchTransfer | undefined => byName.get(name.trim().toLowerCase());
  const verdicts = new Map<BatchTransfer | undefined, Verdict>();
  const errors: FieldError[] = [];
  for (const fate of FATES) {
    for (const [index, name] of settlement[fate].entries()) {
      const [pointer, transfer] = [`/${fate}/${index}`, find(name)];
      const earlier = verdicts.get(transfer)?.fate ?? fate;
      if (!transfer) errors.push({ pointer, detail: 'is not a payout of this batch' });
      else if (earlier !== fate) errors.push({ pointer, detail: `is also named as ${earlier}` });
      else verdicts.set(transfer, { transfer, fate, hold: hold && fate !== 'paid' });
    }
  }
  for (const [name, reason] of Object.entries(reasons)) {
    const verdict = verdicts.get(find(name));
    if (verdict && verdict.fate !== 'paid') verdict.reason = reason;
    else errors.push({ pointer: pointerTo('/reasons', name), detail: 'is not named in failed or returned' });
  }
  if (errors.length > 0) throw invalid(errors);
  const others = othersPaid
    ? transfers.filter((transfer) => transfer.status === 'batched' && !verdicts.has(transfer))
    : [];
  return [...verdicts.values(), ...others.map((transfer): Verdict => ({ transfer, fate: 'paid' }))];
}

/** Why each verdict that cannot be recorded cannot. It locks the payouts that are to be corrected. */
export async function obstaclesTo(tx: Transaction, verdicts: Verdict[]): Promise<Map<Verdict, string>> {
  const changes = verdicts.filter(({ transfer, fate }) => transfer.status !== fate);
  const corrected = changes
    .filter((verdict) => stepOf(verdict) === 'corrected')
    .flatMap(({ transfer }) => transfer.payoutIds);
  const rows = await tx.$queryRaw<{ id: string; status: string }[]>`
    SELECT id, status::text FROM payouts WHERE id = ANY (${corrected}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const movedOn = new Set(rows.filter(({ status }) => status !== 'approved').map(({ id }) => id));
  const obstacles = new Map<Verdict, string>();
  for (const verdict of changes) {
    const obstacle = obstacleTo(verdict, movedOn);
    if (obstacle) obstacles.set(verdict, obstacle);
  }
  return obstacles;
}

/** `movedOn` has the payouts that failed here, and no longer wait for a batch. */
function obstacleTo(verdict: Verdict, movedOn: Set<string>): string | undefined {
  const { status, payoutIds, isLeftOut } = verdict.transfer;
  if (isLeftOut)
    return `The payout ${payoutIds[0]} was left out of this batch, as its worker was held or suspended. It is owed again.`;
  const again = payoutIds.find((id) => movedOn.has(id));
  if (again) return `The payout ${again} was settled as failed, and has been in another batch since.`;
  if (stepOf(verdict)) return undefined;
  return status === 'batched'
    ? `The payout ${payoutIds[0]} was never paid, so it cannot have come back. Name it as failed.`
    : `The payout ${payoutIds[0]} was already settled as ${status}.`;
}

/** The fates that a transfer can be given next, as far as the transfer itself decides. */
export function fatesOf({ status, isLeftOut, isOwed }: BatchTransfer): Verdict['fate'][] {
  if (isLeftOut || (status === 'failed' && !isOwed)) return [];
  return FATES.filter((fate) => fate in STEPS[status]);
}

export async function refuseObstacles(tx: Transaction, verdicts: Verdict[]): Promise<void> {
  const [obstacle] = (await obstaclesTo(tx, verdicts)).values();
  if (obstacle) throw new Problem('wrong_state', obstacle);
}

/** Records verdicts that meet no obstacle, on a batch that is locked. Repeating one changes nothing. */
export async function recordVerdicts(
  tx: Transaction,
  { id, currency }: PayoutBatch,
  verdicts: Verdict[],
): Promise<PayoutBatch> {
  const changes = verdicts.filter(stepOf);
  const byReference = Object.fromEntries(
    changes.map(({ transfer, fate, reason, isLeftOut = false }) => [
      transfer.reference,
      { fate, reason, isLeftOut },
    ]),
  );
  await tx.$executeRaw`
    WITH given AS MATERIALIZED (SELECT ${JSON.stringify(byReference)}::text::jsonb AS verdicts)
    UPDATE batch_items
    SET status = (verdicts -> reference ->> 'fate')::batch_item_status,
        reason = verdicts -> reference ->> 'reason', settled_at = clock_timestamp(),
        is_left_out = (verdicts -> reference ->> 'isLeftOut')::boolean
    FROM given WHERE batch_id = ${id}::uuid AND verdicts -> reference IS NOT NULL`;
  await holdRecipients(
    tx,
    id,
    changes.filter(({ hold }) => hold),
  );

  const idsByStep: Partial<Record<PayoutStep, string[]>> = {};
  for (const verdict of changes) (idsByStep[stepOf(verdict)!] ??= []).push(...verdict.transfer.payoutIds);
  const roundings = changes.flatMap(({ transfer, fate }): Transfer[] => {
    const [from, to] = fate === 'paid' ? [ROUNDING, PAID_OUT] : [PAID_OUT, ROUNDING];
    return fate === 'failed'
      ? []
      : [
          {
            from,
            to,
            amount: Number(transfer.rounding),
            currency,
            reason: 'rounding',
            subjectId: transfer.payoutIds[0],
          },
        ];
  });
  await advancePayouts(tx, idsByStep, roundings);

  const count = (status: BatchItemStatus): Promise<number> =>
    tx.batchItem.count({ where: { batchId: id, status } });
  return tx.payoutBatch.update({
    where: { id },
    data: {
      paidCount: await count('paid'),
      failedCount: await count('failed'),
      returnedCount: await count('returned'),
      leftOutCount: { increment: idsByStep.leftOut?.length ?? 0 },
    },
  });
}

function stepOf({ transfer, fate, isLeftOut }: Verdict): PayoutStep | undefined {
  return isLeftOut ? 'leftOut' : STEPS[transfer.status][fate];
}

/** A worker who has given another address since is not held. One who has only removed theirs is. */
async function holdRecipients(tx: Transaction, batchId: string, verdicts: Verdict[]): Promise<void> {
  if (verdicts.length === 0) return;
  await lockRows(
    tx,
    'workers',
    verdicts.map(({ transfer }) => transfer.workerId),
  );
  const held = await tx.$queryRaw<{ id: string }[]>`
    UPDATE workers w SET payout_hold = true, failed_address = i.recipient
    FROM batch_items i JOIN payouts p ON p.id = i.payout_id
    WHERE i.batch_id = ${batchId}::uuid
      AND i.payout_id = ANY (${verdicts.flatMap(({ transfer }) => transfer.payoutIds)}::uuid[])
      AND w.id = p.worker_id AND i.recipient <> ${ERASED_RECIPIENT}
      AND lower(coalesce(w.payout_email, i.recipient)) = lower(i.recipient)
      AND NOT (w.payout_hold AND w.failed_address IS NOT DISTINCT FROM i.recipient)
    RETURNING w.id`;
  await announceChange(
    tx,
    OPERATOR,
    held.map(({ id }) => id),
    'payoutHold',
  );
}
