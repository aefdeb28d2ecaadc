// What the job records of a batch that PayPal has. Each function takes the batch locked.
import type { Transaction } from '../../infrastructure/database/database.js';
import { describeError } from '../../infrastructure/errors.js';
import { DAY_SECONDS } from '../../infrastructure/time.js';
import { obstaclesTo, recordVerdicts } from '../batches/settlement.js';
import { readTransfers } from '../batches/transfers.js';
import { advanceBatch, isSettled, type LockedBatch } from '../batches/transitions.js';
import { feesIn } from './amounts.js';
import { NeedsOperator, type PayPalReport } from './api.js';
import { type Finding, interpret } from './report.js';
import { daysHavePassed, hasLongFailed, nextLook, WATCH_DAYS } from './schedule.js';

const ALERTS_SHOWN = 3;

export async function recordReport(
  tx: Transaction,
  { batch, now }: LockedBatch,
  report: PayPalReport,
): Promise<void> {
  const { findings, doubt, failure } = interpret(report, await readTransfers(tx, batch.id), batch.currency);
  const verdicts = findings.flatMap(({ verdict }) => verdict ?? []);
  const obstacles = await obstaclesTo(tx, verdicts);
  await recordStates(tx, batch.id, findings);
  const settled = await recordVerdicts(
    tx,
    batch,
    verdicts.filter((verdict) => !obstacles.has(verdict)),
  );

  const hasJustFailed = settled.failedCount > batch.failedCount;
  const news = summarize([
    hasJustFailed && failure ? `${failure} Its payouts are owed again.` : undefined,
    ...findings.map((finding) => finding.notice),
  ]);
  // The newest stands first, and the rest is cut.
  const notice = [news, batch.notice].filter(Boolean).join(' ').slice(0, 500) || null;
  const doubts = summarize([
    doubt,
    ...findings.map((finding) => finding.doubt),
    ...[...obstacles].map(
      ([{ transfer, fate }, obstacle]) => `PayPal reports ${transfer.reference} as ${fate}. ${obstacle}`,
    ),
    overdue({ batch: settled, now }),
  ]);
  const disputes = summarize(findings.map((finding) => finding.dispute));
  const hasEnded = failure !== undefined && isSettled(settled) && settled.paidCount === 0;
  await advanceBatch(tx, settled, doubts ? 'loseTrack' : 'follow', {
    notice,
    alert: summarize([doubts, disputes, notice]) ?? null,
    lastError: failure ?? null,
    failingSince: null,
    providerFees: feesIn(report).map((fee) => ({ ...fee })),
    dueAt: hasEnded ? null : await nextWatch(tx, { batch: settled, now }, DAY_SECONDS),
  });
}

/** The deadlines come all the same. */
export async function recordFailedRead(tx: Transaction, locked: LockedBatch, error: unknown): Promise<void> {
  const { batch, now } = locked;
  const lastError = describeError(error);
  const failure = { lastError, failingSince: batch.failingSince ?? now };
  const late = overdue(locked);
  if (!late && !hasLongFailed(locked) && !(error instanceof NeedsOperator)) {
    await tx.payoutBatch.updateMany({
      where: { id: batch.id },
      data: { ...failure, dueAt: await nextWatch(tx, locked) },
    });
    return;
  }
  // An operator who has been told, and has settled everything, is not told again.
  const isAnswered = batch.stage === 'stuck' && isSettled(batch);
  const advice = isSettled(batch)
    ? 'Money that comes back would go unseen.'
    : 'Look it up there, and settle it by hand.';
  const trouble = `PayPal’s report on this batch cannot be read. ${lastError} ${advice}`;
  await advanceBatch(tx, batch, 'loseTrack', {
    ...failure,
    alert: isAnswered ? batch.alert : summarize([late, trouble, batch.notice]),
    dueAt: await nextWatch(tx, locked, DAY_SECONDS),
  });
}

async function recordStates(tx: Transaction, batchId: string, findings: Finding[]): Promise<void> {
  const changed = findings.filter(
    ({ transfer, state, word = null }) =>
      state && (state !== transfer.reported || word !== transfer.reportedAs),
  );
  if (changed.length === 0) return;
  const byReference = Object.fromEntries(
    changed.map(({ transfer, state, word }) => [transfer.reference, [state, word]]),
  );
  await tx.$executeRaw`
    WITH given AS MATERIALIZED (SELECT ${JSON.stringify(byReference)}::text::jsonb AS states)
    UPDATE batch_items SET reported = states -> reference ->> 0, reported_as = states -> reference ->> 1
    FROM given
    WHERE batch_id = ${batchId}::uuid AND states -> reference IS NOT NULL`;
}

function overdue({ batch, now }: LockedBatch): string | undefined {
  const isLate = !isSettled(batch) && daysHavePassed(WATCH_DAYS, batch.sentAt!, now);
  return isLate ? `Some transfers are still unsettled after ${WATCH_DAYS} days.` : undefined;
}

/** Null once all is settled, and nothing can come back any more. */
async function nextWatch(
  tx: Transaction,
  locked: LockedBatch,
  longestSeconds?: number,
): Promise<Date | null> {
  const { batch, now } = locked;
  const { _max: last } = await tx.batchItem.aggregate({
    where: { batchId: batch.id },
    _max: { settledAt: true },
  });
  const isOver = isSettled(batch) && daysHavePassed(WATCH_DAYS, last.settledAt!, now);
  return isOver ? null : nextLook(locked, longestSeconds);
}

function summarize(candidates: (string | null | undefined)[]): string | undefined {
  const sentences = candidates.filter(Boolean);
  const more = sentences.length - ALERTS_SHOWN;
  return (
    [...sentences.slice(0, ALERTS_SHOWN), ...(more > 0 ? [`And ${more} more.`] : [])].join(' ') || undefined
  );
}
