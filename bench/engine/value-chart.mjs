const [WIDTH, HEIGHT] = [720, 400];
const PLOT = { left: 64, right: 630, top: 24, bottom: 344 };
const FRUGAL = 'frugal, thrift ';

/** An SVG of each method's mean share of the optimum against the mean share of the budget that it spends. */
export function drawValueAgainstSpend(points) {
  const x = axisOf(
    points.map(({ spent }) => spent),
    PLOT.left,
    PLOT.right,
  );
  const y = axisOf(
    points.map(({ share }) => share),
    PLOT.bottom,
    PLOT.top,
  );
  const at = ({ spent, share }) => [x.place(spent), y.place(share)];
  const text = (left, top, words, more = '') => `<text x="${left}" y="${top}" ${more}>${words}</text>`;
  const percent = (tick) => `${Math.round(100 * tick)}%`;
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
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="system-ui, sans-serif" font-size="13" fill="#17211f">`,
    '<title>Value hired against budget spent</title><rect width="100%" height="100%" fill="#fff"/>',
    ...y.ticks.map(
      (tick) =>
        `<path d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}" stroke="#e1e5e1"/>${text(PLOT.left - 8, y.place(tick) + 4, percent(tick), 'text-anchor="end"')}`,
    ),
    ...x.ticks.map((tick) => text(x.place(tick), PLOT.bottom + 20, percent(tick), 'text-anchor="middle"')),
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 12, 'Budget spent', 'text-anchor="middle"'),
    text(
      -HEIGHT / 2 + 16,
      16,
      'Value hired, as a share of the optimum',
      'text-anchor="middle" transform="rotate(-90)"',
    ),
    `<polyline points="${frugal.map(at).join(' ')}" fill="none" stroke="#0b7a66" stroke-width="2"/>`,
    frugal.length > 0
      ? text(lineLeft - 4, lineTop + 22, 'frugal, by thrift', 'fill="#0b7a66" font-weight="600"')
      : '',
    ...points.map(mark),
    '</svg>\n',
  ].join('\n');
}

/** From one multiple of 5% to another, around all the shares. */
function axisOf(shares, from, to) {
  const low = Math.ceil(20 * Math.min(...shares)) - 1;
  const high = Math.floor(20 * Math.max(...shares)) + 1;
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, step) => (low + step) / 20),
    place: (share) => Math.round(from + ((to - from) * (20 * share - low)) / (high - low)),
  };
}
