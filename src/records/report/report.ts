import { resolveTerms } from '../../auction/index.js';
import { html } from '../../formats/html.js';
import { bidsChart } from './bids-chart.js';
import { hiresTable } from './hires-table.js';
import { moneyTable } from './money-table.js';
import { reportPage } from './page.js';
import { paymentsChart } from './payments-chart.js';
import { type ReportData, reportDataOf } from './report-data.js';
import type { ReportInput } from './report-input.js';
import { emptyPlaces, headlineFigures, otherTerms, promises, slotsFilled } from './summary.js';

export type { ReportInput };

const WHY_NOBODY = {
  bids: 'The round had no bid that its budget and terms allow.',
  firstCome: 'Nobody took a place before the round closed.',
  offers: 'Nobody has accepted an offer of this round.',
};

/** The report of a round that is all in memory. */
export function renderReport(input: ReportInput): string {
  return drawReport(reportDataOf(input));
}

/**
 * One page, of bounded size, with no script and no outside asset. Without `points` it leaves out the clearing
 * rate too, which can be the very amount and value of a losing bid.
 */
export function drawReport(data: ReportData): string {
  const { title, currency, terms, outcome, payments, points, isPosted, way = 'bids' } = data;
  const anyHired = payments.length > 0;
  const chart = points?.values.length
    ? bidsChart(points, data)
    : anyHired && paymentsChart(payments, currency);
  return reportPage(
    { title, kind: 'round', detail: way === 'firstCome' ? 'first come' : `${outcome.mechanism} mechanism` },
    html`
      ${headlineFigures(data)} ${emptyPlaces(data)} ${data.money && moneyTable(data.money, currency)} ${chart}
      <div class="columns">
        ${
          anyHired
            ? hiresTable(data)
            : html`<section>
                <h2>Nobody was hired</h2>
                <p>${WHY_NOBODY[way]}</p>
              </section>`
        }
        <div class="column">
          ${terms.skillSlots && slotsFilled(terms.skillSlots, data.filled)} ${!isPosted && promises(outcome)}
          ${otherTerms({ ...resolveTerms(terms), ...(isPosted && { thrift: undefined }) }, currency)}
        </div>
      </div>
    `,
  );
}
