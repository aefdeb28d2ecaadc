import { Body, Controller, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, type Change, ROLES, Who } from '../infrastructure/http/caller.js';
import { csvFile } from '../infrastructure/http/download.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Changing } from '../infrastructure/http/transaction.interceptor.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { PayoutFileFilter, PayoutFilter, PayoutView, Resolution } from './payouts.dto.js';
import { PayoutsService } from './payouts.service.js';

@Controller()
export class PayoutsController {
  constructor(private readonly payouts: PayoutsService) {}

  @Route('GET /v1/payouts', {
    summary: 'List your payouts; for the operator, all',
    who: ROLES,
    returns: [PayoutView],
  })
  listPayouts(@Who() caller: Caller, @Query() filter: PayoutFilter): Promise<Page<PayoutView>> {
    return this.payouts.list(caller, filter);
  }

  @Route('GET /v1/payouts/csv', {
    summary: 'Download your payouts; for the operator, all',
    who: ROLES,
    returns: 'text/csv',
    page: true,
    download: true,
  })
  downloadPayouts(@Who() caller: Caller, @Query() filter: PayoutFileFilter): StreamableFile {
    return csvFile('payouts', this.payouts.export(caller, filter));
  }

  @Route('GET /v1/payouts/:id', { summary: 'Get a payout', who: ROLES, returns: PayoutView })
  getPayout(@Who() caller: Caller, @Id() id: string): Promise<PayoutView> {
    return this.payouts.get(caller, id);
  }

  @Route('POST /v1/payouts/:id/resolve', {
    summary: 'Settle pay that has come back for an erased worker',
    details: 'No batch takes such pay, as it has no address. The console’s overview lists it.',
    who: ['operator'],
    returns: PayoutView,
    problems: ['wrong_state'],
  })
  resolvePayout(@Changing() change: Change, @Body() body: Resolution): Promise<PayoutView> {
    return this.payouts.resolve(change, body);
  }
}
