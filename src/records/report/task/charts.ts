import { type Html, html } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { linearAxis } from '../axis.js';
import { plot, SIDE, toX, toY } from '../plot.js';
import type { TaskReport } from './report-data.js';

const PERCENT = linearAxis(100);

export function confidenceChart(bins: number[], knownCount: number): Html {
  const axis = linearAxis(Math.max(...bins));
  const pitch = SIDE / bins.length;
  const bars = bins.map(
    (count, bin) => `M${(bin + 0.1) * pitch} ${SIDE}V${toY(axis, count)}h${0.8 * pitch}V${SIDE}z`,
  );
  const sure = bins.slice(0.8 * bins.length).reduce((sum, count) => sum + count, 0);
  return html`<section>
    <h2>Confidence</h2>
    ${plot({
      description: `${groupThousands(sure)} labels have a confidence of 80% or more`,
      x: { title: 'Confidence, %', axis: PERCENT },
      y: { title: 'Labels', axis },
      marks: html`<path class="bars" d="${bars.join('')}" />`,
    })}
    <p class="note">
      Confidence is only as good as the known items are typical.
      ${knownCount > 0 ? 'If they are easier than the rest, it is too high.' : 'This task has none, so it rests on agreement alone.'}
    </p>
  </section>`;
}

export function accuracyChart({ workers, spending: [{ currency }] }: TaskReport): Html {
  const points = workers
    .filter(
      (worker) =>
        worker.currency === currency &&
        worker.accuracy !== null &&
        worker.answerCount > 0 &&
        worker.earned > 0,
    )
    .map(({ accuracy, earned, answerCount }) => ({
      percent: 100 * accuracy!,
      pay: (1000 * earned) / answerCount,
    }));
  const axis = linearAxis(Math.max(1, ...points.map(({ pay }) => pay)));
  const dots = points.map(({ percent, pay }) => `M${toX(PERCENT, percent)} ${toY(axis, pay)}h0`);
  return html`<section>
    <h2>Accuracy against pay</h2>
    ${plot({
      description: `The estimated accuracy and the pay of ${groupThousands(points.length)} workers`,
      currency,
      x: { title: 'Estimated accuracy, %', axis: PERCENT },
      y: { title: 'Pay for 1,000 answers', axis },
      marks: html`<path
        class="dots hired ${points.length > 200 ? 'small' : 'large'}"
        d="${dots.join('')}"
      />`,
    })}
    <p class="note">Each dot is a worker who is paid. Those to the lower right are the best buy.</p>
  </section>`;
}
