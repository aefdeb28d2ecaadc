const [WIDTH, HEIGHT] = [720, 400];
const PLOT = { left: 64, right: 630, top: 24, bottom: 344 };

/** The frame of an SVG with percentages on both axes. Each has a `title`, the `shares` to cover, and `parts` to 100%. */
export function scatterChart({ title, x: across, y: up }) {
  const [x, y] = [axisOf(across, PLOT.left, PLOT.right), axisOf(up, PLOT.bottom, PLOT.top)];
  const text = (left, top, words, more = '') => `<text x="${left}" y="${top}" ${more}>${words}</text>`;
  const percent = (tick) => `${Math.round(100 * tick)}%`;
  const draw = (marks) =>
    [
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="system-ui, sans-serif" font-size="13" fill="#17211f">`,
      `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
      ...y.ticks.map(
        (tick) =>
          `<path d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}" stroke="#e1e5e1"/>${text(PLOT.left - 8, y.place(tick) + 4, percent(tick), 'text-anchor="end"')}`,
      ),
      ...x.ticks.map((tick) => text(x.place(tick), PLOT.bottom + 20, percent(tick), 'text-anchor="middle"')),
      text((PLOT.left + PLOT.right) / 2, HEIGHT - 12, across.title, 'text-anchor="middle"'),
      text(-HEIGHT / 2 + 16, 16, up.title, 'text-anchor="middle" transform="rotate(-90)"'),
      ...marks,
      '</svg>\n',
    ].join('\n');
  return { at: (left, top) => [x.place(left), y.place(top)], text, draw };
}

/** From one tick to another, around all the shares. */
function axisOf({ shares, parts = 20 }, from, to) {
  const low = Math.ceil(parts * Math.min(...shares)) - 1;
  const high = Math.floor(parts * Math.max(...shares)) + 1;
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, step) => (low + step) / parts),
    place: (share) => Math.round(from + ((to - from) * (parts * share - low)) / (high - low)),
  };
}
