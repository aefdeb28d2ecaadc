import { scatterChart } from '../scatter-chart.mjs';

const NAMES = [
  'posted price',
  'posted, 5 an item',
  'posted, better half',
  'frugal among equals',
  'frugal by accuracy',
];

/** Each way of buying has an outcome for prices that tell nothing, and one for when the better always ask more. */
export function drawRightAgainstBill(rows) {
  const { at, text, draw } = scatterChart({
    title: 'Labels that are right, against the bill',
    x: {
      title: 'Bill, as a share of the budget',
      shares: [0.15, 1.9, ...rows.flat().map(({ bill }) => bill)],
      parts: 4,
    },
    y: { title: 'Labels right', shares: rows.flat().map(({ right }) => right) },
  });
  const dot = ([left, top], colour, isFilled) =>
    `<circle cx="${left}" cy="${top}" r="4.5" stroke="${colour}" stroke-width="2" fill="${isFilled ? colour : '#fff'}"/>`;
  const marks = rows.map((row, way) => {
    const [usual, adverse] = row.map(({ bill, right }) => at(bill, right));
    const colour = way === rows.length - 1 ? '#0b7a66' : '#5a6763';
    const line = `<path d="M${usual.join(' ')}L${adverse.join(' ')}" stroke="${colour}" stroke-dasharray="3 3"/>`;
    return (
      line +
      dot(usual, colour, true) +
      dot(adverse, colour, false) +
      text(usual[0] + 9, usual[1] - 4, NAMES[way], `fill="${colour}"`)
    );
  });
  const legend = ['if prices say nothing of accuracy', 'if the better always ask more'].map(
    (words, row) => dot([420, 300 + 20 * row], '#5a6763', row === 0) + text(432, 304 + 20 * row, words),
  );
  return draw([...marks, ...legend]);
}
