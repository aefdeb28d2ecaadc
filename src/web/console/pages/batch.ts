import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { BatchView } from '../../../payouts/batches/batches.dto.js';
import type { Change } from '../../../payouts/batches/changes.js';
import type { BatchTransfer } from '../../../payouts/batches/transfers.js';
import { describeBatch, describeTransfer } from '../../../wording/batch.js';
import type { Form } from '../../kit/form.js';
import { card, columns, facts, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import {
  checkbox,
  hidden,
  leaveButton,
  postButton,
  postForm,
  selectField,
  textField,
} from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pager, table } from '../../kit/parts/table.js';
import { badge, money, said, stateBadge, time, under } from '../../kit/parts/text.js';
import { MARK_NAMES, markFor, markOf, NO_MARK } from '../actions/marks.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';
import { batchName, batchStatus } from './batches.js';

const WORKERS_SHOWN = 10;

const FLAGS: Record<Change, string> = {
  held: 'pay on hold',
  suspended: 'suspended',
  moved: 'address changed',
};

export interface BatchFile {
  batch: BatchView;
  transfers: Page<BatchTransfer>;
  /** Those on its other pages. */
  others: BatchTransfer[];
  changes: Map<string, Change>;
  obstacleToSending?: string;
  hasPayPalFile: boolean;
}

export function batchPage(file: BatchFile, query: ListQuery, form: Form): View {
  const { batch } = file;
  const path = `/admin/batches/${batch.id}`;
  return {
    area: 'Payouts',
    title: batchName(batch),
    lead: batchStatus(batch),
    form,
    content: [
      batch.alert && notice('bad', said(batch.alert)),
      describeBatch(batch).canDismissAlert && postButton(`${path}/dismiss-alert`, 'Dismiss the alert'),
      batch.lastError && !batch.alert?.includes(batch.lastError) && notice('warn', said(batch.lastError)),
      batch.warnings?.map((warning) => notice('warn', warning)),
      columns(summaryCard(batch), card('Paying it', waysToPay(file, path))),
      card('Transfers', settlementForm(file, { path, query }, form)),
    ],
  };
}

export function namesOf({ workers }: BatchTransfer): string {
  return workers.length > 3
    ? counted(workers.length, 'worker')
    : workers.map(({ name }) => name).join(' and ');
}

/** It is one form over all of the batch's pages: its draft has the marks of the others. */
function settlementForm(file: BatchFile, place: { path: string; query: ListQuery }, form: Form): HtmlValue {
  const { batch, transfers, others } = file;
  const isOpen = (transfer: BatchTransfer): boolean => describeTransfer(batch, transfer).fates.length > 0;
  const rows = table(transfers.data, transferColumns(file, form), 'The batch’s transfers appear here.');
  if (![...transfers.data, ...others].some(isOpen)) return [rows, pager(transfers, place)];
  const marked = others.filter((transfer) => isOpen(transfer) && markOf(form.values, transfer));
  const fields = [
    // Enter presses a form's first button, which must not be the pager's.
    html`<button hidden></button>`,
    html`<div data-paged>${rows}${pager(transfers, place, leaveButton)}</div>`,
    hidden({ cursor: place.query.cursor }),
    marked.length > 0 &&
      notice(
        'warn',
        `You have marked ${counted(marked.length, 'transfer')} on other pages. The review has them too.`,
      ),
    others.map(({ reference }) => {
      const cause = form.errors[`reason-${reference}`];
      return cause && notice('bad', `The reason for ${reference} is on another page. ${cause}`);
    }),
    describeBatch(batch).canSettle &&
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
  return postForm(`${place.path}/settle`, fields, 'Review the settlement');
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

function waysToPay({ batch, obstacleToSending, hasPayPalFile }: BatchFile, path: string): HtmlValue {
  const { sentence, canFetch } = describeBatch(batch);
  const file = `/v1/payout-batches/${batch.id}/csv`;
  const sending = batch.providerBatchId
    ? 'Ask PayPal again'
    : batch.stage === 'queued' || batch.stage === 'in_doubt'
      ? 'Try PayPal again now'
      : 'Send through PayPal';
  return [
    paragraph(sentence),
    canFetch && [
      quiet('The file lists the unsettled transfers, for you to pay.'),
      html`<p class="row">
        ${linkButton(file, 'Download CSV')}
        ${hasPayPalFile && linkButton(`${file}?layout=paypal`, 'Download for PayPal')}
      </p>`,
      batch.provider &&
        quiet(obstacleToSending ?? 'Or send it from here. A batch is sent or downloaded, never both.'),
    ],
    batch.status === 'open' && !obstacleToSending && postButton(`${path}/send`, sending),
  ];
}

function transferColumns({ batch, changes }: BatchFile, form: Form): Column<BatchTransfer>[] {
  return [
    [
      'Recipient',
      ({ workers, recipient, reference }) => [
        workers
          .slice(0, WORKERS_SHOWN)
          .map(({ id, name }, place) => [place > 0 && ', ', link(`/admin/accounts/${id}`, name)]),
        workers.length > WORKERS_SHOWN && ` and ${counted(workers.length - WORKERS_SHOWN, 'other')}`,
        under(said(recipient)),
        under(reference),
      ],
    ],
    ['Amount', ({ amount }) => money(amount, batch.currency), 'number'],
    [
      'Status',
      (transfer) => {
        const [wording, change] = [describeTransfer(batch, transfer), changes.get(transfer.reference)];
        return [
          stateBadge(wording),
          change && badge(FLAGS[change], 'warn'),
          wording.report && under(wording.report),
          transfer.reason && under(said(transfer.reason)),
        ];
      },
    ],
    [
      'Record as',
      (transfer) => {
        const marks = describeTransfer(batch, transfer).fates.map((fate) => markFor(transfer, fate));
        const choices = marks.map((mark) => [mark, MARK_NAMES[mark]] as const);
        const control = {
          name: `fate-${transfer.reference}`,
          label: `Record ${namesOf(transfer)} as`,
          isUnlabelled: true,
        };
        return (
          choices.length > 0 &&
          selectField(form, control, { [NO_MARK]: 'No change', ...Object.fromEntries(choices) })
        );
      },
    ],
    [
      'Why, if not paid',
      (transfer) =>
        describeTransfer(batch, transfer).fates.some((fate) => fate !== 'paid') &&
        textField(form, {
          name: `reason-${transfer.reference}`,
          label: `Why ${namesOf(transfer)} was not paid`,
          isUnlabelled: true,
        }),
    ],
  ];
}
