import { Body, Controller, Query, type StreamableFile } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { csvFile } from '../../infrastructure/http/download.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import {
  BatchFileQuery,
  BatchItemView,
  BatchView,
  CreatedBatchView,
  NewBatch,
  Settlement,
} from './batches.dto.js';
import { BatchesService } from './batches.service.js';

const who = ['operator'] as const;

@Controller()
export class PayoutBatchesController {
  constructor(private readonly batches: BatchesService) {}

  @Route('POST /v1/payout-batches', {
    summary: 'Gather approved payouts into a batch',
    details: 'Takes the oldest 5,000 of one currency, and fixes each recipient’s address.',
    who,
    status: 201,
    returns: CreatedBatchView,
    problems: ['nothing_to_pay'],
  })
  createBatch(@Tx() tx: Transaction, @Body() body: NewBatch): Promise<CreatedBatchView> {
    return this.batches.gather(tx, body);
  }

  @Route('GET /v1/payout-batches', { summary: 'List batches', who, returns: [BatchView] })
  listBatches(@Query() query: PageQuery): Promise<Page<BatchView>> {
    return this.batches.list(query);
  }

  @Route('GET /v1/payout-batches/:id', { summary: 'Get a batch', who, returns: BatchView })
  getBatch(@Id() id: string): Promise<BatchView> {
    return this.batches.get(id);
  }

  @Route('GET /v1/payout-batches/:id/items', {
    summary: 'List a batch’s transfers and how each went',
    who,
    returns: [BatchItemView],
  })
  listBatchItems(@Id() id: string, @Query() query: PageQuery): Promise<Page<BatchItemView>> {
    return this.batches.listItems(id, query);
  }

  @Route('GET /v1/payout-batches/:id/csv', {
    summary: 'Download the transfers still to be made',
    details: 'The first download leaves out whoever has been held or suspended since the batch was gathered.',
    who,
    returns: 'text/csv',
    page: true,
    logged: true,
    problems: ['wrong_state'],
  })
  async downloadBatch(@Id() id: string, @Query() { layout }: BatchFileQuery): Promise<StreamableFile> {
    return csvFile(`batch-${id}-${layout}`, await this.batches.writeFile(id, layout));
  }

  @Route('POST /v1/payout-batches/:id/settle', {
    summary: 'Record which transfers were paid, which failed and which came back',
    details: 'It can be done in parts. A repeat changes nothing.',
    who,
    returns: BatchView,
    problems: ['wrong_state'],
  })
  settleBatch(@Tx() tx: Transaction, @Id() id: string, @Body() body: Settlement): Promise<BatchView> {
    return this.batches.settle(tx, id, body);
  }

  @Route('POST /v1/payout-batches/:id/send', {
    summary: 'Send a batch through PayPal',
    details:
      'A job sends it, and settles each transfer as PayPal reports it. It leaves out whoever has been held or suspended since the batch was gathered. A batch is sent or downloaded, never both.',
    who,
    returns: BatchView,
    problems: ['wrong_state'],
  })
  sendBatch(@Tx() tx: Transaction, @Id() id: string): Promise<BatchView> {
    return this.batches.send(tx, id);
  }

  @Route('POST /v1/payout-batches/:id/dismiss-alert', {
    summary: 'Dismiss a batch’s alert',
    details:
      'It comes back if its cause does. Sending the batch again, or settling by hand, also answers it.',
    who,
    returns: BatchView,
    problems: ['wrong_state'],
  })
  dismissBatchAlert(@Tx() tx: Transaction, @Id() id: string): Promise<BatchView> {
    return this.batches.dismissAlert(tx, id);
  }
}
