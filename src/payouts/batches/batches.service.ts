import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { insertAll } from '../../platform/database/bulk.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import type { PayoutBatch } from '../../platform/database/generated/client.js';
import { lockRow } from '../../platform/database/lock.js';
import { idAt, newestFirst, type Page, pageOf, type PageQuery } from '../../platform/http/page.js';
import { notFound, Problem } from '../../platform/http/problem.js';
import { advancePayouts } from '../lifecycle.js';
import { type BatchLine, writeBatchFile } from './batch-file.js';
import {
  type BatchItemView,
  batchView,
  type BatchView,
  type CreatedBatchView,
  type Layout,
  type LeftOutView,
  MAX_BATCH_SIZE,
  type Settlement,
} from './batches.dto.js';
import { changesOf } from './settlement.js';

@Injectable()
export class BatchesService {
  constructor(private readonly db: Database) {}

  async gather(tx: Transaction, currency: string): Promise<CreatedBatchView> {
    const waiting = await tx.$queryRaw<{ id: string; amount: bigint; recipient: string }[]>`
      SELECT p.id, p.amount, w.payout_email AS recipient
      FROM payouts p JOIN workers w ON w.id = p.worker_id
      WHERE p.status = 'approved' AND p.currency = ${currency} AND p.amount > 0 AND w.payout_email IS NOT NULL
      ORDER BY p.id LIMIT ${MAX_BATCH_SIZE + 1} FOR NO KEY UPDATE OF p SKIP LOCKED`;
    const leftOut = await tx.$queryRaw<LeftOutView[]>`
      SELECT DISTINCT a.id AS "workerId", a.name
      FROM payouts p JOIN workers w ON w.id = p.worker_id JOIN accounts a ON a.id = w.id
      WHERE p.status = 'approved' AND p.currency = ${currency} AND p.amount > 0 AND w.payout_email IS NULL
      ORDER BY 1 LIMIT ${MAX_BATCH_SIZE}`;
    const payouts = waiting.slice(0, MAX_BATCH_SIZE);
    if (payouts.length === 0) throw nothingToPay(currency, leftOut);

    const totalAmount = payouts.reduce((sum, { amount }) => sum + amount, 0n);
    const batch = await tx.payoutBatch.create({
      data: { currency, payoutCount: payouts.length, totalAmount },
    });
    await insertAll(
      tx,
      'batch_items',
      payouts.map(({ id, recipient }) => ({
        batchId: batch.id,
        payoutId: id,
        recipient,
        reference: newReference(),
      })),
    );
    await advancePayouts(tx, { batched: payouts.map(({ id }) => id) });
    return { ...batchView(batch), leftOut, hasMore: waiting.length > payouts.length };
  }

  async list(query: PageQuery): Promise<Page<BatchView>> {
    return pageOf(query, await this.db.payoutBatch.findMany(newestFirst(query, {})), batchView);
  }

  async get(id: string): Promise<BatchView> {
    return batchView(await findBatch(this.db, id));
  }

  async listItems(batchId: string, query: PageQuery): Promise<Page<BatchItemView>> {
    await findBatch(this.db, batchId);
    const items = await this.db.batchItem.findMany({
      where: { batchId, payoutId: { gt: idAt(query) } },
      orderBy: { payoutId: 'asc' },
      take: query.limit + 1,
      include: { payout: true },
      omit: { batchId: true },
    });
    return pageOf(
      query,
      items,
      ({ payout, ...item }) => ({ ...item, workerId: payout.workerId, amount: Number(payout.amount) }),
      (item) => item.payoutId,
    );
  }

  /** Lists unsettled transfers only, so that a second download cannot pay anyone twice. */
  async writeFile(id: string, layout: Layout): Promise<string> {
    const { currency } = await findBatch(this.db, id);
    const lines = await this.db.$queryRaw<BatchLine[]>`
      SELECT p.id AS "payoutId", i.reference, i.recipient, a.id AS "workerId", a.name, p.amount,
             CASE p.kind WHEN 'bonus' THEN 'Bonus: ' ELSE '' END || r.title AS note
      FROM batch_items i JOIN payouts p ON p.id = i.payout_id
        JOIN accounts a ON a.id = p.worker_id JOIN rounds r ON r.id = p.round_id
      WHERE i.batch_id = ${id}::uuid AND i.status = 'batched' ORDER BY p.id`;
    return writeBatchFile(lines, currency, layout);
  }

  async settle(tx: Transaction, id: string, settlement: Settlement): Promise<BatchView> {
    const settledAt = await lockRow(tx, 'payout_batches', id);
    if (!settledAt) throw notFound('batch');
    const changes = changesOf(await tx.batchItem.findMany({ where: { batchId: id } }), settlement);
    for (const status of ['paid', 'failed'] as const) {
      await tx.batchItem.updateMany({
        where: { batchId: id, payoutId: { in: changes[status] } },
        data: { status, settledAt },
      });
    }
    await advancePayouts(tx, changes);
    const counts = {
      paidCount: { increment: changes.paid.length },
      failedCount: { increment: changes.failed.length },
    };
    return batchView(await tx.payoutBatch.update({ where: { id }, data: counts }));
  }
}

async function findBatch(tx: Transaction, id: string): Promise<PayoutBatch> {
  const batch = await tx.payoutBatch.findUnique({ where: { id } });
  if (!batch) throw notFound('batch');
  return batch;
}

/** New for each try at a payout, within PayPal's 30 characters, and never something a spreadsheet takes for a number. */
function newReference(): string {
  return `CB${randomBytes(12).toString('hex').toUpperCase()}`;
}

function nothingToPay(currency: string, leftOut: LeftOutView[]): Problem {
  const names = leftOut.slice(0, 20).map(({ name, workerId }) => `${name} (${workerId})`);
  const cause =
    names.length > 0
      ? ` Left out for want of a payoutEmail: ${names.join(', ')}${leftOut.length > names.length ? ' and others' : ''}.`
      : '';
  return new Problem('nothing_to_pay', `No approved payout in ${currency} can be paid.${cause}`);
}
