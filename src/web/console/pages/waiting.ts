import { html } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import {
  type Appeal,
  type FailingWebhook,
  FAILURES_COUNTED,
  OVERDUE_SECONDS,
  type StuckRound,
} from '../../../operations/overview.service.js';
import type { BatchView } from '../../../payouts/batches/batches.dto.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import { panel } from '../../kit/parts/blocks.js';
import { postButton } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pagedTable } from '../../kit/parts/table.js';
import { money, said, time, under } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';
import { BATCH_COLUMNS } from './batches.js';

/** A list of what waits for the operator. The overview has its start, and a page of its own has all of it. */
export interface WaitingList<Row> {
  title: string;
  area: View['area'];
  path: string;
  columns: Column<Row>[];
  whenEmpty: string;
}

export const APPEALS: WaitingList<Appeal> = {
  title: 'Appeals to rule on',
  area: 'Appeals',
  path: '/admin/appeals',
  columns: [
    ['Hire', ({ id, title, workerName }) => [link(`/admin/hires/${id}`, title), under(said(workerName))]],
    ['Requester says', ({ rejectionReason }) => said(rejectionReason, 140)],
    ['Worker says', ({ appealReason }) => appealReason && said(appealReason, 140)],
    ['Appealed', ({ appealedAt }) => appealedAt && time(appealedAt)],
    ['At stake', ({ payment, currency }) => money(payment, currency), 'number'],
    ['Action', ({ id }) => linkButton(`/admin/hires/${id}`, 'Read and rule'), 'action'],
  ],
  whenEmpty: 'No appeal is waiting. When a worker appeals a rejection, it appears here for your ruling.',
};

export const STUCK_ROUNDS: WaitingList<StuckRound> = {
  title: 'Overdue or failed rounds',
  area: 'Rounds',
  path: '/admin/stuck-rounds',
  columns: [
    ['Round', ({ id, title }) => [link(`/admin/rounds/${id}`, title), under(id)]],
    ['Closed', ({ closedAt }) => time(closedAt)],
    ['Failures', ({ failureCount }) => failureCount, 'number'],
    [
      'Error',
      ({ lastError }) =>
        html`<span class="bad"
          >${said(lastError ?? 'No job has finished it. Is a jobs process running?')}</span
        >`,
    ],
    ['Action', ({ id }) => postButton(`/admin/rounds/${id}/retry`, 'Retry'), 'action'],
  ],
  whenEmpty: `A round appears here if it fails to clear, or is more than ${OVERDUE_SECONDS} seconds late.`,
};

export const WAITING_BATCHES: WaitingList<BatchView> = {
  title: 'Batches to settle',
  area: 'Payouts',
  path: '/admin/unsettled-batches',
  columns: [...BATCH_COLUMNS, ['Action', ({ id }) => linkButton(`/admin/batches/${id}`, 'Open'), 'action']],
  whenEmpty: 'A batch appears here while it has an unsettled transfer or an alert.',
};

export const STRANDED_PAY: WaitingList<PayoutView> = {
  title: 'Pay that came back for erased workers',
  area: 'Payouts',
  path: '/admin/stranded-pay',
  columns: [
    ['For', ({ hireId, title }) => link(`/admin/hires/${hireId}`, title)],
    ['Amount', ({ amount, currency }) => money(amount, currency), 'number'],
    ['Action', ({ id }) => linkButton(`/admin/payouts/${id}/resolve`, 'Pay or write off'), 'action'],
  ],
  whenEmpty: 'Pay appears here if its transfer comes back after the worker was erased.',
};

export const FAILING_WEBHOOKS: WaitingList<FailingWebhook> = {
  title: 'Failing webhooks',
  area: 'Overview',
  path: '/admin/failing-webhooks',
  columns: [
    // The path or query of a webhook's address is often a secret.
    ['Receiver', ({ url, owner }) => [new URL(url).origin, under(said(owner))]],
    ['Retrying', (webhook) => atLeast(webhook, webhook.retrying), 'number'],
    ['Given up', (webhook) => atLeast(webhook, webhook.failed), 'number'],
    ['Last error', ({ lastError }) => html`<span class="bad">${lastError}</span>`],
  ],
  whenEmpty: 'A webhook appears here when a delivery to it has failed.',
};

export function waitingPage<Row>(list: WaitingList<Row>, rows: Page<Row>, query: ListQuery): View {
  const { title, area, path, columns, whenEmpty } = list;
  return {
    area,
    title,
    lead: 'Oldest first.',
    content: panel(pagedTable(rows, { path, query }, columns, whenEmpty)),
  };
}

function atLeast({ retrying, failed }: FailingWebhook, count: number): string {
  return `${count}${retrying + failed === FAILURES_COUNTED ? '+' : ''}`;
}
