import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted } from '../../../formats/prose.js';
import { RoundStatus } from '../../../infrastructure/database/generated/enums.js';
import type { Page } from '../../../infrastructure/http/page.js';
import { JOB_STATES, type QueueDepth } from '../../../infrastructure/queue/timers.js';
import type { MailStateView } from '../../../mail/mail.dto.js';
import { CHECK_EVERY_MINUTES, type LedgerVerdict } from '../../../operations/ledger-checker.js';
import {
  type Appeal,
  APPEAL_DAYS,
  type FailingWebhook,
  type StuckRound,
} from '../../../operations/overview.service.js';
import type { Trends, WaitingPayouts } from '../../../operations/tallies.js';
import type { BatchView } from '../../../payouts/batches/batches.dto.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import { card, columns, notice } from '../../kit/parts/blocks.js';
import { postButton, searchForm } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { type Column, table } from '../../kit/parts/table.js';
import { capitalized, time } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { mailTrouble, refusalsCard } from '../view/mail.js';
import { trendsCard } from '../view/trends.js';
import { waitingPayoutsTable } from './batches.js';
import {
  APPEALS,
  FAILING_WEBHOOKS,
  STRANDED_PAY,
  STUCK_ROUNDS,
  WAITING_BATCHES,
  type WaitingList,
} from './waiting.js';

export interface Overview {
  stuck: Page<StuckRound>;
  appeals: Page<Appeal>;
  overdueAppeals: number;
  batches: Page<BatchView>;
  stranded: Page<PayoutView>;
  webhooks: Page<FailingWebhook>;
  payouts: WaitingPayouts[];
  rounds: { status: RoundStatus; count: number }[];
  trends: Trends[];
  mail: MailStateView;
  queues: QueueDepth[] | null;
  ledger: LedgerVerdict;
}

export function overviewPage(overview: Overview): View {
  const { payouts, queues, ledger, overdueAppeals } = overview;
  const canPay = payouts.some(({ status }) => status === 'approved');
  const waitingPay = card('Payouts waiting', waitingPayoutsTable(payouts));
  const needs = [
    ledger.faults.length > 0 &&
      notice('bad', 'The ledger check found faults, listed below. Pay nothing until you know why.'),
    !queues && notice('bad', 'The queue is not answering. Timers wait for it.'),
    overdueAppeals > 0 &&
      notice(
        'bad',
        `${counted(overdueAppeals, 'appeal')} ${overdueAppeals === 1 ? 'has' : 'have'} waited for more than ${APPEAL_DAYS} days. The pay is frozen until you rule.`,
      ),
    startOf(STUCK_ROUNDS, overview.stuck),
    startOf(APPEALS, overview.appeals),
    startOf(WAITING_BATCHES, overview.batches),
    startOf(STRANDED_PAY, overview.stranded),
    canPay && waitingPay,
    startOf(FAILING_WEBHOOKS, overview.webhooks),
    mailTrouble(overview.mail),
  ].filter(Boolean);
  return {
    area: 'Overview',
    title: 'What needs you now',
    actions: searchForm('/admin/accounts', 'Find an account', {}),
    content: [
      needs.length > 0
        ? needs
        : card(
            'Nothing is waiting',
            html`<p class="empty">
              Appeals, pay to gather, batches to settle, stuck rounds and failing webhooks appear here.
            </p>`,
          ),
      trendsCard(overview.trends, link('/admin/books', 'See the books')),
      !canPay && waitingPay,
      refusalsCard(overview.mail),
      columns([roundCounts(overview), queuesCard(queues)], ledgerCard(ledger)),
    ],
  };
}

function startOf<Row>({ title, path, columns, whenEmpty }: WaitingList<Row>, rows: Page<Row>): HtmlValue {
  return (
    rows.data.length > 0 &&
    card(
      title,
      table(rows.data, columns, whenEmpty),
      rows.nextCursor && link(path, 'There are more. See all'),
    )
  );
}

function roundCounts({ rounds }: Overview): Html {
  const counts = Object.values(RoundStatus).map((status) => {
    const count = rounds.find((row) => row.status === status)?.count ?? 0;
    return html`<a href="/admin/rounds?status=${status}"
      ><small class="under">${capitalized(status)}</small
      ><span class="figure">${groupThousands(count)}</span></a
    >`;
  });
  return card('Rounds', html`<div class="counts">${counts}</div>`);
}

function queuesCard(queues: QueueDepth[] | null): Html {
  const jobs = JOB_STATES.map((state): Column<QueueDepth> => [
    capitalized(state),
    (depth) => link(`/admin/queues/queue/${depth.queue}?status=${state}`, groupThousands(depth[state])),
    'number',
  ]);
  const name: Column<QueueDepth> = [
    'Queue',
    ({ queue }) => link(`/admin/queues/queue/${queue}`, capitalized(queue)),
    'word',
  ];
  return card(
    'Queues',
    table(queues ?? [], [name, ...jobs], 'Each queue’s jobs are counted here when it answers.'),
    html`<span class="row">${link('/metrics', 'Metrics')} ${link('/docs', 'API')}</span>`,
  );
}

function ledgerCard({ checkedAt, faults, pendingSince }: LedgerVerdict): Html {
  const verdict =
    faults.length > 0
      ? faults.map((fault) => html`<p class="bad">${fault}</p>`)
      : html`<p class="good">The ledger balances, and agrees with every round, payout and deposit.</p>`;
  return card('Ledger check', [
    checkedAt ? verdict : html`<p class="empty">The result appears here when the first check has ended.</p>`,
    html`<p class="note">
      ${checkedAt && html`As of ${time(checkedAt)}.`}
      ${pendingSince ? html`A check that began at ${time(pendingSince)} has not ended. Reload to see its result.` : `It runs every ${CHECK_EVERY_MINUTES} minutes.`}
    </p>`,
    postButton('/admin/ledger-check', 'Check now'),
  ]);
}
