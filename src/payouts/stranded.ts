// Pay that has come back for a worker who was erased. No batch takes it, as it has no address.
import { NIL } from 'uuid';
import { ERASED_RECIPIENT } from '../accounts/erasure/erase.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { idAt, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { gatherBatch } from './batches/gathering.js';
import { recordVerdicts } from './batches/settlement.js';
import { readTransfers } from './batches/transfers.js';
import { findBatch } from './batches/transitions.js';
import { advancePayouts } from './lifecycle.js';
import { PAYOUT_RELATIONS, payoutView, type PayoutView, type Resolution } from './payouts.dto.js';

export async function listStranded(tx: Transaction, query: PageQuery): Promise<Page<PayoutView>> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT payout_id AS id FROM batch_items
    WHERE status = 'returned' AND recipient = 'erased' AND payout_id > ${idAt(query) ?? NIL}::uuid
      AND (SELECT status FROM payouts WHERE id = payout_id) = 'approved'
    ORDER BY 1 LIMIT ${query.limit + 1}`;
  const payouts = await tx.payout.findMany({
    where: { id: { in: rows.map(({ id }) => id) } },
    orderBy: { id: 'asc' },
    include: PAYOUT_RELATIONS,
  });
  return pageOf(query, payouts, (payout) => payoutView(payout, 'operator'));
}

/** Pay that the operator has made by hand gets a batch of its own, in which it can be recorded as returned again. */
export async function resolveStranded(tx: Transaction, id: string, { outcome }: Resolution): Promise<void> {
  await lockRow(tx, 'payouts', id);
  const payout = await tx.payout.findUnique({ where: { id }, include: { batchItems: true } });
  if (!payout) throw notFound('payout');
  const { status, amount, currency, batchItems } = payout;
  if (status !== 'approved' || !batchItems.some(({ recipient }) => recipient === ERASED_RECIPIENT))
    throw new Problem(
      'wrong_state',
      'This is only for pay that has come back for an erased worker, and is still owed.',
    );
  if (batchItems.some(({ reported }) => reported === 'waiting'))
    throw new Problem('wrong_state', 'PayPal may still pay an earlier transfer. Cancel it there first.');
  if (outcome === 'written_off') return void (await advancePayouts(tx, { writtenOff: [id] }));

  const transfers = [{ payouts: [{ id, amount, recipient: ERASED_RECIPIENT }], amount, rounding: 0n }];
  const batch = await gatherBatch(tx, { currency }, { transfers, leftOut: [], hasMore: false });
  const [transfer] = await readTransfers(tx, batch.id);
  await recordVerdicts(tx, await findBatch(tx, batch.id), [{ transfer, fate: 'paid' }]);
}
