import { type Html, html } from '../../formats/html.js';
import { groupThousands } from '../../formats/numbers.js';
import { type Axis, axisFor } from './axis.js';
import { plot, SIDE, toX, toY } from './plot.js';
import type { BidPoints, ReportData } from './report-data.js';

/** With more bids than this, near neighbours share a dot, which bounds the size of the page. */
const MOST_EXACT_DOTS = 2000;
const MOST_LARGE_DOTS = 200;
const SHARED_DOT_SPACING = 8;
const LINE_STEPS = 200;

interface Axes {
  value: Axis;
  amount: Axis;
}

/** Every bid by value and amount. No dot carries a name. */
export function bidsChart(
  points: BidPoints,
  { outcome: { rate }, terms: { lots }, payments, currency }: ReportData,
): Html {
  const count = points.values.length;
  const axes = { value: axisFor(new Float64Array(points.values)), amount: axisFor(points.amounts) };
  const spacing = count > MOST_EXACT_DOTS ? SHARED_DOT_SPACING : 1;
  const size = count > MOST_LARGE_DOTS ? 'small' : 'large';
  return html`<section>
    <h2>Every bid</h2>
    <ul class="legend">
      <li class="hired">Hired (${groupThousands(payments.length)})</li>
      <li class="unhired">Not hired (${groupThousands(count - payments.length)})</li>
      ${rate && html`<li class="clearing">Clearing line</li>`}
    </ul>
    ${plot({
      description: 'Every bid, by the value of its worker and its amount, with the hires marked',
      currency,
      x: { title: 'Value to the requester', axis: axes.value },
      y: { title: lots ? 'Bid for one lot' : 'Bid', axis: axes.amount },
      marks: html`<path class="dots unhired ${size}" d="${dots(points, 0, axes, spacing)}" />
        <path class="dots hired ${size}" d="${dots(points, 1, axes, spacing)}" />
        ${rate && clearingLine(rate.amount / rate.value, axes)}`,
    })}
    <p class="note">
      ${rate && 'The line shows the most that the auction would pay a worker of each value. A bid below it can still lose to a better one, or to the terms.'}
      ${spacing > 1 && 'Bids that lie close together share a dot.'}
    </p>
  </section>`;
}

/** A dot is a stroke of no length with round ends, so it stays round however the chart is stretched. */
function dots({ amounts, values, isHired }: BidPoints, hired: 0 | 1, axes: Axes, spacing: number): string {
  const dotsByCell = new Map<number, string>();
  for (let bid = 0; bid < values.length; bid++) {
    if (isHired[bid] !== hired) continue;
    const [x, y] = [toX(axes.value, values[bid]), toY(axes.amount, amounts[bid])];
    const cell = Math.floor(x / spacing) * (SIDE + 1) + Math.floor(y / spacing);
    if (!dotsByCell.has(cell)) dotsByCell.set(cell, `M${x} ${y}h0`);
  }
  return [...dotsByCell.values()].join('');
}

/** Drawn in steps, as it curves when just one axis is logarithmic. The inner frame cuts it at the edges. */
function clearingLine(pricePerPoint: number, axes: Axes): Html {
  const points = Array.from({ length: LINE_STEPS + 1 }, (_, step) => {
    const position = axes.amount.position(pricePerPoint * axes.value.quantityAt(step / LINE_STEPS));
    const height = Math.max(-1, Math.min(position, LINE_STEPS));
    return `${(step * SIDE) / LINE_STEPS} ${((1 - height) * SIDE).toFixed(1)}`;
  }).join(' ');
  return html`<svg width="${SIDE}" height="${SIDE}">
    <polygon class="under-line" points="0 ${SIDE} ${points} ${SIDE} ${SIDE}" />
    <polyline class="clearing" points="${points}" />
  </svg>`;
}
