import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { type Caller, ownedBy } from '../platform/http/caller.js';
import { newestFirst, type Page, pageOf } from '../platform/http/page.js';
import { notFound } from '../platform/http/problem.js';
import { type PayoutFilter, payoutView, type PayoutView } from './payouts.dto.js';

@Injectable()
export class PayoutsService {
  constructor(private readonly db: Database) {}

  async list(caller: Caller, filter: PayoutFilter): Promise<Page<PayoutView>> {
    const where = { ...ownedBy(caller), roundId: filter.roundId, status: filter.status };
    return pageOf(filter, await this.db.payout.findMany(newestFirst(filter, where)), payoutView);
  }

  async get(caller: Caller, id: string): Promise<PayoutView> {
    const payout = await this.db.payout.findUnique({ where: { ...ownedBy(caller), id } });
    if (!payout) throw notFound('payout');
    return payoutView(payout);
  }
}
