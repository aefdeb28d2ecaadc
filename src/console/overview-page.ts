import { type Html, html, type HtmlValue } from '../formats/html.js';
import { readableMoney } from '../formats/money.js';
import { RoundStatus } from '../platform/database/generated/enums.js';
import { JOB_STATES } from '../platform/queue/timers.js';
import { CONSOLE_STYLES } from './styles.js';
import { OVERDUE_SECONDS, type Overview, ROWS_SHOWN } from '../operations/overview.service.js';

export function renderConsole(overview: Overview): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Crewbid console</title>
        ${CONSOLE_STYLES}
      </head>
      <body>
        <header>
          <h1>Crewbid console</h1>
          <nav>
            <a href="/admin">Refresh</a> <a href="/admin/queues">Queues</a> <a href="/metrics">Metrics</a>
            <a href="/docs">API</a>
          </nav>
        </header>
        <main>
          ${[rounds, stuckRounds, queues, payouts, batches, appeals, webhooks, ledger].map((part) => part(overview))}
        </main>
      </body>
    </html>`.toString();
}

function rounds(overview: Overview): Html {
  const tiles = Object.values(RoundStatus).map((status) => {
    const count = overview.rounds.find((row) => row.status === status)?.count ?? 0;
    return html`<div>
      <dt>${status}</dt>
      <dd>${count}</dd>
    </div>`;
  });
  return section('Rounds', html`<dl>${tiles}</dl>`);
}

function stuckRounds({ stuck }: Overview): Html {
  const rows = stuck.map(({ id, title, closedAt, failureCount, lastError }) => [
    html`<bdi>${title}</bdi><small>${id}</small>`,
    time(closedAt),
    failureCount,
    html`<span class="bad">${lastError ?? 'No job has finished it. Is a jobs process running?'}</span>`,
    html`<form method="post" action="/admin/rounds/${id}/retry"><button>Retry</button></form>`,
  ]);
  const allWell = `No round has failed or is more than ${OVERDUE_SECONDS} seconds late.`;
  return section(
    'Overdue or failed rounds',
    table(['Round', 'Closed', 'Failures', 'Error', ''], rows, allWell),
  );
}

function queues(overview: Overview): Html {
  if (!overview.queues)
    return section('Queues', html`<p class="bad">The queue is not answering. Timers wait for it.</p>`);
  const rows = overview.queues.map(({ queue, ...depth }) => [
    html`<a href="/admin/queues/queue/${queue}">${queue}</a>`,
    ...JOB_STATES.map(
      (state) => html`<a href="/admin/queues/queue/${queue}?status=${state}">${depth[state]}</a>`,
    ),
  ]);
  return section('Queues', table(['Queue', ...JOB_STATES], rows, ''));
}

function payouts(overview: Overview): Html {
  const rows = overview.payouts.map(({ currency, status, count, total }) => [
    currency,
    status,
    count,
    readableMoney(total, currency),
  ]);
  return section(
    'Payouts waiting',
    table(['Currency', 'Status', 'Payouts', 'Total'], rows, 'No payout is waiting.'),
  );
}

function batches(overview: Overview): Html {
  const rows = overview.batches.map(({ id, currency, unsettled, createdAt }) => [
    html`${currency}<small>${id}</small>`,
    time(createdAt),
    unsettled,
    html`<a href="/v1/payout-batches/${id}/csv">Plain</a> ·
      <a href="/v1/payout-batches/${id}/csv?layout=paypal">PayPal</a>`,
  ]);
  return section(
    'Batches to settle',
    table(['Batch', 'Gathered', 'Unsettled', 'File'], rows, 'No batch is open.'),
  );
}

function appeals(overview: Overview): Html {
  const rows = overview.appeals.map(({ id, title, rejectionReason, appealReason }) => [
    html`<bdi>${title}</bdi><small>${id}</small>`,
    rejectionReason,
    appealReason,
  ]);
  return section(
    'Appeals to rule on',
    table(['Hire', 'The requester says', 'The worker says'], rows, 'No appeal is waiting.'),
  );
}

function webhooks(overview: Overview): Html {
  // The path or query of a webhook's address is often a secret.
  const rows = overview.webhooks.map(({ url, owner, retrying, failed, lastError }) => [
    html`${new URL(url).origin}<small>${owner}</small>`,
    retrying,
    failed,
    html`<span class="bad">${lastError}</span>`,
  ]);
  return section(
    'Failing webhooks',
    table(['Receiver', 'Retrying', 'Given up', 'Last error'], rows, 'No webhook is failing.'),
  );
}

function ledger({ ledgerFaults }: Overview): Html {
  const faults = ledgerFaults.map((fault) => html`<p class="bad">${fault}</p>`);
  const balanced = html`<p class="good">
    The ledger balances, and agrees with every round, payout and deposit.
  </p>`;
  return section('Ledger check', faults.length > 0 ? faults : balanced);
}

function section(title: string, content: HtmlValue): Html {
  return html`<section>
    <h2>${title}</h2>
    ${content}
  </section>`;
}

function table(headings: string[], rows: HtmlValue[][], whenEmpty: string): Html {
  if (rows.length === 0) return html`<p class="good">${whenEmpty}</p>`;
  return html`<div class="scroll">
      <table>
        <tr>
          ${headings.map((heading) => html`<th>${heading}</th>`)}
        </tr>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell, column) => html`<td data-heading="${headings[column]}">${cell}</td>`)}
            </tr>`,
        )}
      </table>
    </div>
    ${rows.length === ROWS_SHOWN && html`<p>Only the first ${ROWS_SHOWN} are shown.</p>`}`;
}

function time(instant: Date): string {
  return `${instant.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}
