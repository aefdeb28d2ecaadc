import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound } from '../infrastructure/http/problem.js';
import { writePayoutsFile } from './payouts-file.js';
import {
  PAYOUT_RELATIONS,
  type PayoutFileFilter,
  type PayoutFilter,
  payoutView,
  type PayoutView,
} from './payouts.dto.js';
import { whereWork, workCondition } from './work-filter.js';

@Injectable()
export class PayoutsService {
  constructor(private readonly db: Database) {}

  async list(caller: Caller, filter: PayoutFilter): Promise<Page<PayoutView>> {
    const where = { ...whereWork(caller, filter), status: filter.status };
    return pageOf(
      filter,
      await this.db.payout.findMany({ ...newestFirst(filter, where), include: PAYOUT_RELATIONS }),
      (payout) => payoutView(payout, caller.role),
    );
  }

  async get(caller: Caller, id: string): Promise<PayoutView> {
    const payout = await this.db.payout.findUnique({
      where: { ...ownedBy(caller), id },
      include: PAYOUT_RELATIONS,
    });
    if (!payout) throw notFound('payout');
    return payoutView(payout, caller.role);
  }

  export(caller: Caller, filter: PayoutFileFilter): AsyncIterable<string> {
    return writePayoutsFile(this.db, workCondition(caller, filter));
  }
}
