import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { PayoutsService } from '../../payouts/payouts.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import { type Asked, Asking } from '../kit/routes.js';
import { hasFailed, payView } from './pages/pay.js';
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
    const isOwed = balances.data.some(({ available }) => available > 0);
    const owed = isOwed
      ? await this.payouts.list(worker, { status: 'approved', limit: PAGE_SIZE })
      : undefined;
    const payouts = await this.payouts.list(worker, { cursor, limit: PAGE_SIZE });
    const pending = payouts.data.filter(({ status }) => status === 'pending');
    const file = {
      worker: await this.workers.get(worker, worker.id),
      balances,
      paid: await this.payouts.paidTotals(worker.id),
      payouts,
      rejected: await this.hires.appealableAmong(pending.map(({ hireId }) => hireId)),
      failed: owed?.data.find(hasFailed),
    };
    return payView(file, { cursor, second });
  }
}
