import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { WaitingPayouts } from '../../../operations/tallies.js';
import type { BatchView } from '../../../payouts/batches/batches.dto.js';
import { describeBatch } from '../../../wording/batch.js';
import { card } from '../../kit/parts/blocks.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pagedTable, table } from '../../kit/parts/table.js';
import { badge, money, said, stateBadge, time, under } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';

const MEANINGS = {
  pending: 'The work is not approved yet',
  approved: 'Ready to pay',
  stopped: 'On hold, with no address, or still with PayPal',
  batched: 'In a batch',
};

export const BATCH_COLUMNS: Column<BatchView>[] = [
  [
    'Batch',
    (batch) => [
      link(`/admin/batches/${batch.id}`, batchName(batch)),
      under(counted(batch.payoutCount, 'payout')),
    ],
  ],
  ['Gathered', ({ createdAt }) => time(createdAt)],
  ['Status', (batch) => [batchStatus(batch), troubleOf(batch)]],
  ['Total', ({ totalAmount, rounding, currency }) => money(totalAmount + rounding, currency), 'number'],
];

export function batchesPage(payouts: WaitingPayouts[], batches: Page<BatchView>, query: ListQuery): View {
  return {
    area: 'Payouts',
    title: 'Payouts',
    lead: 'Gather approved pay into a batch, pay it, and record how each transfer went.',
    content: [
      card('Payouts waiting', waitingPayoutsTable(payouts)),
      card(
        'Batches',
        pagedTable(
          batches,
          { path: '/admin/batches', query },
          BATCH_COLUMNS,
          'Batches appear here once you have gathered one.',
        ),
      ),
    ],
  };
}

export function waitingPayoutsTable(payouts: WaitingPayouts[]): Html {
  return table(
    payouts,
    [
      ['Stage', ({ status }) => MEANINGS[status]],
      ['Status', ({ status }) => (status === 'stopped' ? badge('not ready', 'warn') : badge(status))],
      ['Payouts', ({ count }) => groupThousands(count), 'number'],
      ['Total', ({ total, currency }) => money(total, currency), 'number'],
      [
        'Action',
        ({ status, currency }) =>
          status === 'approved' && linkButton(`/admin/gather?currency=${currency}`, `Gather ${currency}`),
        'action',
      ],
    ],
    'No payout is waiting. Pay appears here from the hire until it has been sent.',
  );
}

/** The end of the id, as its start is the time. */
export function batchName({ id }: BatchView): string {
  return `Batch ${id.slice(-8)}`;
}

export function batchStatus(batch: BatchView): HtmlValue {
  const { alert, failedCount, leftOutCount, returnedCount } = batch;
  return [
    stateBadge(describeBatch(batch)),
    alert && badge('alert'),
    failedCount > leftOutCount && badge('failed'),
    leftOutCount > 0 && badge('left out'),
    returnedCount > 0 && badge('returned'),
  ];
}

function troubleOf({ alert, lastError }: BatchView): HtmlValue {
  const trouble = alert ?? lastError;
  return trouble && under(html`<span class="bad">${said(trouble, 300)}</span>`);
}
