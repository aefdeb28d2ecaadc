import { type Html, html } from '../../../formats/html.js';
import { readableMoney } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted } from '../../../formats/prose.js';
import { reportPage } from '../page.js';
import { meter } from '../summary.js';
import { accuracyChart, confidenceChart } from './charts.js';
import type { TaskReport } from './report-data.js';
import { percentOf, workersTable } from './workers-table.js';

const STATES = {
  answered: 'Answered',
  short: 'Short of answers',
  dealt: 'With workers',
  reserved: 'Up for bids',
  free: 'In no round',
};

const HIRE_STATES = {
  approved: 'Approved',
  submitted: 'Waiting for review',
  hired: 'At work',
  screenedOut: 'Screened out',
  rejected: 'Rejected',
  appealed: 'Under appeal',
  declined: 'Declined',
  expired: 'Out of time',
  released: 'Released',
};

type Share = { label: string; count: number };

/** One page, of bounded size. */
export function drawTaskReport(report: TaskReport): string {
  const { title, hires } = report;
  return reportPage({ title, kind: 'task' }, [
    hires ? ofHires(report, hires) : ofItems(report),
    workersTable(report),
  ]);
}

function ofHires(report: TaskReport, hires: Map<string, number>): Html[] {
  const [progress, total] = countsOf(HIRE_STATES, hires);
  const approved = hires.get('approved') ?? 0;
  return [
    html`<div class="figures">
      <section class="spend">
        <h2>Approved</h2>
        <p class="figure">${groupThousands(approved)} <small>of ${counted(total, 'hire')}</small></p>
        ${meter(approved, total)}
      </section>
      ${pay(report)}
    </div>`,
    html`${
      total > 0 &&
      shares(
        'Hires',
        progress.filter(({ count }) => count > 0),
        total,
      )
    }`,
  ];
}

function ofItems(report: TaskReport): Html[] {
  const { states } = report;
  const [progress, itemCount] = countsOf(STATES, states);
  const known = states.get('known') ?? 0;
  return [
    headlines(report, itemCount),
    html`<div class="columns even">
      ${shares('Progress', progress, itemCount, known > 0 && `${groupThousands(known)} known items are not counted here.`)}
      ${labelCharts(report)}
    </div>`,
  ];
}

export function labelCharts(report: TaskReport): Html[] {
  const { labels, states } = report;
  if (!labels?.total) return [];
  return [
    shares(
      'Labels',
      labels.counts.toSorted((a, b) => b.count - a.count),
      labels.total,
    ),
    confidenceChart(labels.bins, states.get('known') ?? 0),
    accuracyChart(report),
  ];
}

/** The count of each named state, and their sum. */
function countsOf(names: Record<string, string>, counts: Map<string, number>): [Share[], number] {
  const parts = Object.entries(names).map(([state, label]) => ({ label, count: counts.get(state) ?? 0 }));
  return [parts, parts.reduce((sum, { count }) => sum + count, 0)];
}

function headlines(report: TaskReport, itemCount: number): Html {
  const { labels, states } = report;
  const done = labels?.total ?? states.get('answered') ?? 0;
  // One label often costs a fraction of a minor unit.
  const perThousand = amounts(report, ({ earned, atWork }) =>
    Math.round((1000 * (earned - atWork)) / Math.max(1, done)),
  );
  return html`<div class="figures">
    <section class="spend">
      <h2>${labels ? 'Labelled' : 'Answered'}</h2>
      <p class="figure">${groupThousands(done)} <small>of ${groupThousands(itemCount)} items</small></p>
      ${meter(done, Math.max(1, itemCount))}
      ${
        !!labels?.total &&
        html`<p class="note">
          ${(labels.answerCount / done).toFixed(1)} answers each, and a mean confidence of
          ${percentOf(labels.confidenceSum, done)}
        </p>`
      }
    </section>
    ${pay(report)}
    ${
      done > 0 &&
      html`<section>
        <h2>Cost of 1,000 ${labels ? 'labels' : 'items'}</h2>
        ${perThousand}
        <p class="note">by the work that was submitted</p>
      </section>`
    }
  </div>`;
}

function pay(report: TaskReport): Html {
  return html`<section>
    <h2>Pay</h2>
    ${amounts(report, ({ earned }) => earned)}
    <p class="note">as things stand, before bonuses and fees</p>
  </section>`;
}

function amounts({ spending }: TaskReport, of: (part: TaskReport['spending'][number]) => number): Html[] {
  return spending.map(
    (part) =>
      html`<p class="figure">${readableMoney(of(part), part.currency)} <small>${part.currency}</small></p>`,
  );
}

export function shares(heading: string, parts: Share[], total: number, note?: string | false): Html {
  const rows = parts.map(
    ({ label, count }) =>
      html`<li>
        <span>${label}</span>
        <span>${groupThousands(count)} <small>(${percentOf(count, total)})</small></span>
        ${meter(count, Math.max(1, total))}
      </li>`,
  );
  return html`<section>
    <h2>${heading}</h2>
    <ul class="slots scroll">
      ${rows}
    </ul>
    ${note && html`<p class="note">${note}</p>`}
  </section>`;
}
