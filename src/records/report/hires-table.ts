import { type Html, html, type HtmlValue } from '../../formats/html.js';
import { readableMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import { MOST_ROWS, type ReportData, totalOf } from './report-data.js';

export function hiresTable({
  currency,
  terms,
  outcome,
  rows: hires,
  payments,
  lots: allLots,
  points,
  showsAwards,
}: ReportData): Html {
  const showValues = hires.some(({ value }) => value !== undefined);
  const bidHeading = terms.lots ? 'Bid a lot' : 'Bid';

  const rows = hires.map(({ name, skill, lots, value, amount, payment, awarded }) => {
    return html`<tr>
      <td><bdi>${name}</bdi>${skill && html`<small>${skill}</small>`}</td>
      ${lots && detail('Lots', groupThousands(lots))}
      ${showValues && detail('Value', value && groupThousands(value))}
      ${points && detail(bidHeading, amount !== undefined && readableMoney(amount, currency))}
      <td>
        ${readableMoney(payment, currency)}${awarded !== undefined && html`<small>of ${readableMoney(awarded, currency)}</small>`}
      </td>
    </tr>`;
  });
  const unlisted = payments.length - hires.length;
  return html`<section>
    <h2>Who was hired</h2>
    <div class="scroll">
      <table>
        <thead>
          <tr>
            <th>${terms.skillSlots ? 'Worker and slot' : 'Worker'}</th>
            ${terms.lots && html`<th class="detail">Lots</th>`}
            ${showValues && html`<th class="detail">Value</th>`}
            ${points && html`<th class="detail">${bidHeading}</th>`}
            <th>${showsAwards ? 'Awarded' : 'Paid'}, ${currency}</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
        <tfoot>
          <tr>
            <td>All hires</td>
            ${terms.lots && detail('Lots', groupThousands(allLots))}
            ${showValues && detail('Value', groupThousands(outcome.totalValue))}
            ${points && detail('Bid', '')}
            <td>${readableMoney(totalOf(payments), currency)}</td>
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
