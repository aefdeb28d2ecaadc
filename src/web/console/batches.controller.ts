import { Controller, Query } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { idAt, pageOf } from '../../infrastructure/http/page.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { Tallies } from '../../operations/tallies.js';
import { BatchesService } from '../../payouts/batches/batches.service.js';
import { readTransfers } from '../../payouts/batches/transfers.js';
import { PayoutsService } from '../../payouts/payouts.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { blankForm, type Form } from '../kit/form.js';
import { moveMoney } from '../kit/review.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeBatch } from './actions/gathering.js';
import { withMarksOf } from './actions/marks.js';
import { proposeResolution } from './actions/resolving.js';
import { proposeSending } from './actions/sending.js';
import { proposeSettlement } from './actions/settling.js';
import { batchPage } from './pages/batch.js';
import { batchesPage } from './pages/batches.js';
import { gatherPage } from './pages/gather.js';
import { resolvePage } from './pages/resolve.js';
import { CurrencyQuery, ListQuery, pageAt } from './query.js';
import { ConsoleRoute, goTo, type View } from './site.js';

@Controller()
export class BatchPagesController {
  constructor(
    private readonly db: Database,
    private readonly batches: BatchesService,
    private readonly payouts: PayoutsService,
    private readonly tallies: Tallies,
  ) {}

  @ConsoleRoute('GET /admin/batches')
  async list(@Query() query: ListQuery): Promise<View> {
    return batchesPage(await this.tallies.payouts(), await this.batches.list(pageAt(query.cursor)), query);
  }

  @ConsoleRoute('GET /admin/gather')
  gatherForm(@Query() { currency }: CurrencyQuery): View {
    return gatherPage(blankForm({ currency }));
  }

  @ConsoleRoute('POST /admin/gather')
  gather(@Sent() sent: SentForm): Promise<Answer> {
    return moveMoney(sent, {
      page: gatherPage,
      fieldFor: { nothing_to_pay: 'currency' },
      propose: (tx, values) => proposeBatch(tx, this.batches, values),
    });
  }

  @ConsoleRoute('GET /admin/batches/:id')
  batch(@Id() id: string, @Query() query: ListQuery, @Drafted(['settle']) draft: Form): Promise<View> {
    return this.page(id, query, draft);
  }

  @ConsoleRoute('POST /admin/batches/:id/send')
  send(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return moveMoney(sent, {
      page: (form) => this.page(id, {}, form),
      propose: (tx) => proposeSending(tx, this.batches, id),
    });
  }

  @ConsoleRoute('POST /admin/batches/:id/settle', { draft: ['fate-*', 'reason-*', 'hold'] })
  settle(@Id() id: string, @Sent() sent: SentForm, @Drafted() draft: Form): Promise<Answer> {
    sent.values = withMarksOf(draft.values, sent.values);
    return moveMoney(sent, {
      page: (form) => this.page(id, { cursor: form.values.cursor }, form),
      propose: (tx, values) => proposeSettlement(tx, this.batches, id, values),
    });
  }

  @ConsoleRoute('POST /admin/batches/:id/dismiss-alert')
  dismissAlert(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return sent.once({ page: (form) => this.page(id, {}, form) }, async (tx) => ({
      ...goTo(`/admin/batches/${id}`, 'dismissed'),
      subject: await this.batches.dismissAlert(tx, id),
    }));
  }

  @ConsoleRoute('GET /admin/payouts/:id/resolve')
  async resolveForm(@Id() id: string): Promise<View> {
    return resolvePage(await this.payouts.get(OPERATOR, id), blankForm());
  }

  @ConsoleRoute('POST /admin/payouts/:id/resolve')
  resolve(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return moveMoney(sent, {
      page: async (form) => resolvePage(await this.payouts.get(OPERATOR, id), form),
      propose: (tx, values) => proposeResolution(tx, this.payouts, id, values),
    });
  }

  private async page(id: string, query: ListQuery, form: Form): Promise<View> {
    const { batch, changes } = await this.batches.getWithChanges(id);
    const paging = pageAt(query.cursor);
    const after = idAt(paging) ?? '';
    // A batch has a bounded number of transfers, in the order of their first payouts.
    const all = await readTransfers(this.db, id);
    const rest = all.filter(({ payoutIds }) => payoutIds[0] > after);
    const { data, nextCursor } = pageOf(
      paging,
      rest,
      ({ reference }) => reference,
      ({ payoutIds }) => payoutIds[0],
    );
    const transfers = { data: rest.slice(0, data.length), nextCursor };
    const unsettled = all.filter(({ status }) => status === 'batched');
    const file = {
      batch,
      transfers,
      others: all.filter((transfer) => !transfers.data.includes(transfer)),
      changes,
      obstacleToSending: this.batches.obstacleToSending(batch),
      hasPayPalFile: this.batches.faultOfPayPalFile(batch.currency, unsettled) === undefined,
    };
    return batchPage(file, query, form);
  }
}
