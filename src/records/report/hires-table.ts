import { lotsTaken } from '../../auction/index.js';
import { type Html, html, type HtmlValue } from '../../formats/html.js';
import { readableMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import type { ReportInput } from './report-input.js';

const MOST_ROWS = 1000;

export function hiresTable({ currency, terms, outcome, names, values, bids }: ReportInput): Html {
  const hires = outcome.hires.slice(0, MOST_ROWS);
  const listed = new Set(hires.map((hire) => hire.worker));
  const bidOf = new Map(bids?.filter((bid) => listed.has(bid.worker)).map((bid) => [bid.worker, bid]));
  const showValues = values !== undefined || bids !== undefined;
  const bidHeading = terms.lots ? 'Bid a lot' : 'Bid';

  const rows = hires.map(({ worker, skill, lots, payment }) => {
    const bid = bidOf.get(worker);
    const value = values?.get(worker) ?? bid?.value;
    return html`<tr>
      <td><bdi>${names?.get(worker) ?? worker}</bdi>${skill && html`<small>${skill}</small>`}</td>
      ${lots && detail('Lots', groupThousands(lots))}
      ${showValues && detail('Value', value && groupThousands(value))}
      ${bids && detail(bidHeading, bid && readableMoney(bid.amount, currency))}
      <td>${readableMoney(payment, currency)}</td>
    </tr>`;
  });
  const unlisted = outcome.hires.length - hires.length;
  return html`<section>
    <h2>Who was hired</h2>
    <div class="scroll">
      <table>
        <thead>
          <tr>
            <th>${terms.skillSlots ? 'Worker and slot' : 'Worker'}</th>
            ${terms.lots && html`<th class="detail">Lots</th>`}
            ${showValues && html`<th class="detail">Value</th>`}
            ${bids && html`<th class="detail">${bidHeading}</th>`}
            <th>Paid, ${currency}</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
        <tfoot>
          <tr>
            <td>All hires</td>
            ${terms.lots && detail('Lots', groupThousands(lotsTaken(outcome)))}
            ${showValues && detail('Value', groupThousands(outcome.totalValue))} ${bids && detail('Bid', '')}
            <td>${readableMoney(outcome.totalPayment, currency)}</td>
          </tr>
        </tfoot>
      </table>
    </div>
    ${unlisted > 0 && html`<p class="note">These are the first ${groupThousands(MOST_ROWS)} hires. The totals include ${groupThousands(unlisted)} more.</p>`}
  </section>`;
}

/** A cell that carries its own label, for a screen too narrow to give it a column. */
function detail(label: string, figure: HtmlValue): Html {
  return html`<td class="detail" data-label="${label}">${figure}</td>`;
}
