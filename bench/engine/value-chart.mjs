import { scatterChart } from '../scatter-chart.mjs';

const FRUGAL = 'frugal, thrift ';

/** An SVG of each method's mean share of the optimum against the mean share of the budget that it spends. */
export function drawValueAgainstSpend(points) {
  const { text, draw, ...chart } = scatterChart({
    title: 'Value hired against budget spent',
    x: { title: 'Budget spent', shares: points.map(({ spent }) => spent) },
    y: { title: 'Value hired, as a share of the optimum', shares: points.map(({ share }) => share) },
  });
  const at = ({ spent, share }) => chart.at(spent, share);
  const frugal = points.filter(({ method }) => method.startsWith(FRUGAL));
  const mark = (point) => {
    const [left, top] = at(point);
    const isFrugal = frugal.includes(point);
    const label = isFrugal
      ? text(left, top - 10, point.method.slice(FRUGAL.length), 'text-anchor="middle" fill="#0b7a66"')
      : text(left + 9, top + 4, point.method);
    return `<circle cx="${left}" cy="${top}" r="4.5" fill="${isFrugal ? '#0b7a66' : '#5a6763'}"/>${label}`;
  };
  const [lineLeft, lineTop] = frugal.length > 0 ? at(frugal.at(-1)) : [];
  return draw([
    `<polyline points="${frugal.map(at).join(' ')}" fill="none" stroke="#0b7a66" stroke-width="2"/>`,
    frugal.length > 0
      ? text(lineLeft - 4, lineTop + 22, 'frugal, by thrift', 'fill="#0b7a66" font-weight="600"')
      : '',
    ...points.map(mark),
  ]);
}
