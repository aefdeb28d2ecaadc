import { type Html, html } from '../../formats/html.js';
import { moneyWithCode, readableMoney } from '../../formats/money.js';
import { evenSample, linearAxis } from './axis.js';
import { plot, SIDE, toY } from './plot.js';

const MOST_BARS = 60;
const WIDEST_BAR = 120;

/** One bar a hire, highest paid first. It shows nothing that the list of hires does not. */
export function paymentsChart(all: Float64Array, currency: string): Html {
  const payments = all.toSorted().reverse();
  const [highest, lowest] = [payments[0], payments[payments.length - 1]];
  const shown = evenSample(payments, MOST_BARS);
  const axis = linearAxis(highest);
  const pitch = SIDE / shown.length;
  const width = Math.round(Math.min(pitch * 0.7, WIDEST_BAR));
  const bars = shown.map((payment, index) => {
    const left = Math.round((index + 0.5) * pitch - width / 2);
    return `M${left} ${SIDE}V${toY(axis, payment)}h${width}V${SIDE}z`;
  });
  const sampling = shown.length < payments.length ? `, at ${MOST_BARS} even steps` : '';
  return html`<section>
    <h2>Payments</h2>
    ${plot({
      description: `Payments from ${readableMoney(highest, currency)} down to ${moneyWithCode(lowest, currency)}`,
      currency,
      x: { title: `Hires, highest paid first${sampling}` },
      y: { title: 'Payment', axis },
      marks: html`<path class="bars" d="${bars.join('')}" />`,
    })}
  </section>`;
}
