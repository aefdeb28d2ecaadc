import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { type Caller, ownedBy, type Change } from '../infrastructure/http/caller.js';
import { type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound } from '../infrastructure/http/problem.js';
import type { PaidTotal } from '../infrastructure/database/generated/client.js';
import { writePayoutsFile } from './payouts-file.js';
import {
  PAYOUT_RELATIONS,
  type PayoutFileFilter,
  type PayoutFilter,
  payoutView,
  type PayoutView,
  type Resolution,
} from './payouts.dto.js';
import { resolveStranded } from './stranded.js';
import { pageOfWork, workOf } from './work-filter.js';

@Injectable()
export class PayoutsService {
  constructor(private readonly db: Database) {}

  async list(caller: Caller, filter: PayoutFilter): Promise<Page<PayoutView>> {
    const page = await pageOfWork(this.db, workOf('payouts', caller, filter), filter);
    return pageOf(filter, await this.db.payout.findMany({ ...page, include: PAYOUT_RELATIONS }), (payout) =>
      payoutView(payout, caller.role),
    );
  }

  async get(caller: Caller, id: string, tx: Transaction = this.db): Promise<PayoutView> {
    const payout = await tx.payout.findUnique({
      where: { ...ownedBy(caller), id },
      include: PAYOUT_RELATIONS,
    });
    if (!payout) throw notFound('payout');
    return payoutView(payout, caller.role);
  }

  async resolve({ tx, caller: operator, id }: Change, resolution: Resolution): Promise<PayoutView> {
    await resolveStranded(tx, id, resolution);
    return this.get(operator, id, tx);
  }

  /** The worker's latest pay that is owed again, as its transfer failed or came back. */
  async latestFailed(worker: Caller): Promise<PayoutView | undefined> {
    const [failed] = await this.db.$queryRaw<{ id: string }[]>`
      SELECT p.id FROM payouts p JOIN batch_items i ON i.payout_id = p.id
      WHERE p.worker_id = ${worker.id}::uuid AND p.status = 'approved' AND NOT i.is_left_out
      ORDER BY i.settled_at DESC LIMIT 1`;
    return failed && this.get(worker, failed.id);
  }

  async latestBonuses(caller: Caller, hireId: string, take: number): Promise<PayoutView[]> {
    const bonuses = await this.db.payout.findMany({
      where: { ...ownedBy(caller), hireId, kind: 'bonus' },
      orderBy: { id: 'desc' },
      take,
      include: PAYOUT_RELATIONS,
    });
    return bonuses.map((payout) => payoutView(payout, caller.role));
  }

  paidTotals(workerId: string): Promise<PaidTotal[]> {
    return this.db.paidTotal.findMany({ where: { workerId } });
  }

  export(caller: Caller, filter: PayoutFileFilter): AsyncIterable<string> {
    return writePayoutsFile(this.db, workOf('payouts', caller, filter).condition);
  }
}
