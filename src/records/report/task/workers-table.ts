import { type Html, html } from '../../../formats/html.js';
import { moneyWithCode } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import type { TaskReport } from './report-data.js';

const MOST_ROWS = 200;

type Worker = TaskReport['workers'][number];

const scoreOf = (score: Worker['test']): string => (score?.asked ? `${score.right} of ${score.asked}` : '');

const DETAILS: Record<string, (worker: Worker) => string> = {
  Test: ({ test }) => scoreOf(test),
  Checks: ({ checks }) => scoreOf(checks),
  Accuracy: ({ accuracy }) => (accuracy === null ? '' : percentOf(accuracy, 1)),
  Answers: ({ answerCount }) => groupThousands(answerCount),
};

export function percentOf(part: number, total: number): string {
  return `${total > 0 ? Math.round((100 * part) / total) : 0}%`;
}

export function workersTable({ workers, spending, hires }: TaskReport): Html {
  if (workers.length === 0) return html`<section><h2>Nobody has been hired yet</h2></section>`;
  const total = spending.reduce((sum, part) => sum + part.workers, 0);
  const shown = workers.slice(0, MOST_ROWS).sort((a, b) => (b.accuracy ?? -1) - (a.accuracy ?? -1));
  const details = Object.entries(hires ? {} : DETAILS).filter(([, cell]) => shown.some(cell));
  const rows = shown.map(
    (worker) =>
      html`<tr>
        <td>${worker.workerName}</td>
        ${details.map(([label, cell]) => html`<td class="detail" data-label="${label}">${cell(worker)}</td>`)}
        <td>${moneyWithCode(worker.earned, worker.currency)}</td>
      </tr>`,
  );
  return html`<section>
    <h2>Workers</h2>
    <div class="scroll">
      <table>
        <thead>
          <tr>
            <th>Worker</th>
            ${details.map(([label]) => html`<th class="detail">${label}</th>`)}
            <th>Pay</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
    ${
      total > shown.length &&
      html`<p class="note">
        These are ${shown.length} of ${groupThousands(total)}, and the chart has up to
        ${groupThousands(workers.length)}. The task’s /workers lists them all.
      </p>`
    }
  </section>`;
}
