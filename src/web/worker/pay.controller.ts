import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { PayoutsService } from '../../payouts/payouts.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import { type Asked, Asking } from '../kit/routes.js';
import { isEarned, payView } from './pages/pay.js';
import { CrewRoute, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class PayPagesController {
  constructor(
    private readonly workers: WorkersService,
    private readonly ledger: LedgerService,
    private readonly payouts: PayoutsService,
    private readonly hires: HiresService,
  ) {}

  @CrewRoute('GET /crew/pay')
  async pay(@Who() worker: Caller, @Asking() { cursor, second }: Asked): Promise<View> {
    const balances = await this.ledger.listBalances(worker.id, { cursor: second, limit: PAGE_SIZE });
    const payouts = await this.payouts.list(worker, { cursor, limit: PAGE_SIZE });
    const unearned = payouts.data.filter((payout) => !isEarned(payout)).map(({ hireId }) => hireId);
    const file = {
      worker: await this.workers.get(worker, worker.id),
      balances,
      paid: await this.payouts.paidTotals(worker.id),
      payouts,
      hires: await this.hires.listAmong(worker, 'id', unearned),
      failed: await this.payouts.latestFailed(worker),
    };
    return payView(file, { cursor, second });
  }
}
