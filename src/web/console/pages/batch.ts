import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { BatchView } from '../../../payouts/batches/batches.dto.js';
import type { Change } from '../../../payouts/batches/changes.js';
import type { BatchTransfer } from '../../../payouts/batches/transfers.js';
import { paypalRules } from '../../../payouts/paypal/rules.js';
import type { Form } from '../../kit/draft.js';
import { card, columns, facts, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, hidden, postButton, postForm, selectField, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pagedTable } from '../../kit/parts/table.js';
import { badge, money, said, time, under } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';
import { batchName, batchStatus } from './batches.js';

/** What can be said of a transfer next, by its status. */
const FATES: Record<BatchTransfer['status'], Record<string, string> | undefined> = {
  batched: { paid: 'Paid', failed: 'Failed' },
  paid: { returned: 'Came back' },
  failed: { paid: 'Paid after all' },
  returned: undefined,
};

const FLAGS: Record<Change, string> = {
  held: 'pay on hold',
  suspended: 'suspended',
  moved: 'address changed',
};

export interface BatchFile {
  batch: BatchView;
  transfers: Page<BatchTransfer>;
  changes: Map<string, Change>;
  obstacleToSending?: string;
}

export function batchPage(file: BatchFile, query: ListQuery, form: Form): View {
  const { batch, transfers } = file;
  const path = `/admin/batches/${batch.id}`;
  const fields = [
    html`<div>
      ${pagedTable(transfers, { path, query }, transferColumns(file, form), 'The batch’s transfers appear here.')}
    </div>`,
    hidden({ cursor: query.cursor }),
    batch.status === 'open' &&
      checkbox(form, {
        name: 'othersPaid',
        label: 'Every other unsettled transfer was paid',
        hint: 'On every page of this batch.',
      }),
    checkbox(form, {
      name: 'hold',
      label: 'Hold the pay of those whose transfer failed or came back',
      hint: 'Until their address changes.',
    }),
  ];
  return {
    area: 'Payouts',
    title: batchName(batch),
    lead: batchStatus(batch),
    form,
    content: [
      batch.alert && [
        notice('bad', said(batch.alert)),
        postButton(`${path}/dismiss-alert`, 'Dismiss the alert'),
      ],
      batch.lastError && !batch.alert?.includes(batch.lastError) && notice('warn', said(batch.lastError)),
      batch.warnings?.map((warning) => notice('warn', warning)),
      columns(summaryCard(batch), card('Paying it', waysToPay(file, path))),
      card('Transfers', postForm(`${path}/settle`, fields, 'Review the settlement')),
    ],
  };
}

function summaryCard(batch: BatchView): Html {
  const { currency, payoutCount, paidCount, failedCount, returnedCount, leftOutCount, rounding } = batch;
  const counts = {
    unsettled: payoutCount - paidCount - failedCount - returnedCount,
    paid: paidCount,
    failed: failedCount - leftOutCount,
    'left out': leftOutCount,
    returned: returnedCount,
  };
  return card(
    'Summary',
    facts({
      Total: money(batch.totalAmount + rounding, currency),
      'Of that, your rounding': rounding > 0 && money(rounding, currency),
      'PayPal’s fees, on top':
        batch.providerFees.length > 0 &&
        batch.providerFees.map((fee) => [money(fee.amount, fee.currency), ' ']),
      Payouts: Object.entries(counts)
        .flatMap(([status, count]) => (count > 0 ? `${count} ${status}` : []))
        .join(', '),
      Gathered: time(batch.createdAt),
      'File fetched': batch.fetchedAt && time(batch.fetchedAt),
      Sent: batch.sentAt && time(batch.sentAt),
      'PayPal’s id': batch.providerBatchId,
      Id: html`<code>${batch.id}</code>`,
    }),
  );
}

function waysToPay({ batch, obstacleToSending }: BatchFile, path: string): HtmlValue {
  if (batch.status === 'settled')
    return html`<p class="empty">Nothing is left to pay. If a transfer comes back, record that below.</p>`;
  if (batch.stage === 'stalled')
    return [
      paragraph(
        'It has not reached PayPal, as far as is known. Send it again, or record below how each transfer went.',
      ),
      !obstacleToSending && postButton(`${path}/send`, 'Send through PayPal'),
    ];
  if (batch.sentAt)
    return [
      paragraph('It was handed to PayPal. Each transfer is settled as they report it.'),
      !obstacleToSending && postButton(`${path}/send`, 'Ask PayPal again'),
    ];
  const file = `/v1/payout-batches/${batch.id}/csv`;
  return [
    paragraph('The file lists the unsettled transfers. Pay them, then record below how each went.'),
    html`<p class="row">
      ${linkButton(file, 'Download CSV')}
      ${paypalRules(batch.currency, {}) && linkButton(`${file}?layout=paypal`, 'Download for PayPal')}
    </p>`,
    batch.provider && [
      quiet(obstacleToSending ?? 'Or send it from here. A batch is sent or downloaded, never both.'),
      !obstacleToSending && postButton(`${path}/send`, 'Send through PayPal'),
    ],
  ];
}

function transferColumns({ batch: { currency }, changes }: BatchFile, form: Form): Column<BatchTransfer>[] {
  return [
    [
      'Recipient',
      ({ workerId, name, recipient, reference }) => [
        link(`/admin/accounts/${workerId}`, name),
        under(said(recipient)),
        under(reference),
      ],
    ],
    ['Amount', ({ amount }) => money(amount, currency), 'number'],
    [
      'Status',
      ({ status, reason, reference, isLeftOut }) => [
        badge(isLeftOut ? 'left out' : status === 'batched' ? 'unsettled' : status),
        changes.has(reference) && badge(FLAGS[changes.get(reference)!], 'warn'),
        reason && under(said(reason)),
      ],
    ],
    [
      'Record as',
      ({ reference, name, status, isLeftOut }) =>
        !isLeftOut &&
        FATES[status] &&
        selectField(
          form,
          { name: `fate-${reference}`, label: `Record ${name} as`, isUnlabelled: true },
          { '': 'No change', ...FATES[status] },
        ),
    ],
    [
      'Why, if not paid',
      ({ reference, name, status }) =>
        (status === 'batched' || status === 'paid') &&
        textField(form, {
          name: `reason-${reference}`,
          label: `Why ${name} was not paid`,
          isUnlabelled: true,
        }),
    ],
  ];
}
