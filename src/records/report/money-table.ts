import { type Html, html } from '../../formats/html.js';
import { readableMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import type { RoundMoney } from './report-data.js';

const AMOUNTS = { Paid: 'paid', Owed: 'owed', Held: 'held', Refunded: 'refunded', Fees: 'fees' } as const;

export function moneyTable(rounds: RoundMoney[], currency: string): Html {
  const isChain = rounds.length > 1;
  const row = (name: Html | string, of: RoundMoney[]): Html => {
    const total = (field: 'hires' | (typeof AMOUNTS)[keyof typeof AMOUNTS]): number =>
      of.reduce((sum, round) => sum + round[field], 0);
    return html`<tr>
      <td>${name}</td>
      <td class="detail" data-label="Hires">${groupThousands(total('hires'))}</td>
      ${Object.entries(AMOUNTS).map(([label, field]) => html`<td class="detail" data-label="${label}">${readableMoney(total(field), currency)}</td>`)}
    </tr>`;
  };
  const nameOf = ({ isThisRound, status }: RoundMoney, place: number): Html | string =>
    isChain
      ? html`${place === 0 ? 'First round' : `Follow-up ${place}`}<small
            >${isThisRound ? 'this one' : status}</small
          >`
      : 'This round';
  return html`<section>
    <h2>Where the money is now, ${currency}</h2>
    <table>
      <thead>
        <tr>
          <th>Round</th>
          ${['Hires', ...Object.keys(AMOUNTS)].map((label) => html`<th class="detail">${label}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rounds.map((round, place) => row(nameOf(round, place), [round]))}
      </tbody>
      ${
        isChain &&
        html`<tfoot>
          ${row('The whole chain', rounds)}
        </tfoot>`
      }
    </table>
    <p class="note">
      Bonuses are included. Owed is approved and not yet paid out. Held waits for an auction, an offer or a
      review.
    </p>
  </section>`;
}
