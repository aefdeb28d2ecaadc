import { html } from '../../formats/html.js';
import { styleSheet } from '../style-sheet.js';

// prettier-ignore
export const CHART_RULES = html`
.meter { width: 100%; height: 8px; margin-top: 4px; border-radius: 4px; background: var(--rule); overflow: hidden; }
.meter div { height: 100%; background: var(--hired); }
.slots li { display: flex; flex-wrap: wrap; justify-content: space-between; }
.slots li + li, .promises li + li, dd + dt { margin-top: 10px; }
.area { position: relative; height: 300px; margin: 16px 14px 0 44px; }
.area > svg { display: block; width: 100%; height: 100%; overflow: visible; }
.tick { position: absolute; white-space: nowrap; }
.from-bottom { right: calc(100% + 10px); transform: translateY(50%); }
.from-left { top: calc(100% + 6px); transform: translateX(-50%); }
.x-title { margin: 8px 14px 0 44px; text-align: center; }
.under-ticks { margin-top: 28px; }
path, polyline { fill: none; vector-effect: non-scaling-stroke; }
.grid { stroke: var(--rule); }
.bars { fill: var(--hired); }
.hired { --mark: var(--hired); }
.unhired { --mark: var(--unhired); }
.dots { stroke: var(--mark); stroke-linecap: round; }
.dots.large { stroke-width: 8; }
.dots.large.hired { stroke-width: 11; }
.dots.small { stroke-width: 4; }
.dots.small.hired { stroke-width: 6; }
polyline.clearing { stroke: var(--clearing); stroke-width: 2; }
.under-line { fill: var(--clearing); opacity: 0.06; }
`;

// prettier-ignore
export const STYLES = styleSheet(html`
${CHART_RULES}
.promises { font-size: 14px; }
@media (min-width: 761px) { .columns.even { grid-template-columns: repeat(auto-fit, minmax(45%, 1fr)); align-items: stretch; } }

@media screen { .scroll { max-height: 656px; overflow: auto; margin-right: -12px; padding-right: 12px; } }
table { width: 100%; border-spacing: 0; }
thead, tfoot { position: sticky; top: 0; bottom: 0; background: var(--card); }
th, td { padding: 7px 0 7px 14px; text-align: right; white-space: nowrap; vertical-align: top; }
td { border-top: 1px solid var(--rule); }
tr > :first-child { min-width: 7em; padding-left: 0; text-align: left; white-space: normal; }
td small { margin-left: 8px; }
td:last-child, tfoot { font-weight: 600; }

.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-bottom: 10px; }
.legend li { display: flex; align-items: center; gap: 6px; }
.legend li::before { content: ''; width: 10px; height: 10px; border-radius: 5px; background: var(--mark); }
.legend .clearing::before { width: 18px; height: 2px; background: var(--clearing); }

@media (max-width: 760px) {
  main { padding: 20px 12px; }
  section { padding: 14px; }
  header p { font-size: 13px; }
  h1, .figure { font-size: 24px; }
  .columns { grid-template-columns: minmax(0, 1fr); }
  .spend { width: 100%; }
  .area { height: 240px; }
}

/* Four columns of figures do not fit a phone, so the value and the bid go under the name and the payment. */
@media (max-width: 520px) {
  tr { display: flex; flex-wrap: wrap; column-gap: 12px; padding: 7px 0; }
  tr:has(td) { border-top: 1px solid var(--rule); }
  tr:has(td)::after { content: ''; width: 100%; }
  th, td { padding: 0; border: 0; }
  tr > :first-child { flex: 1; }
  th.detail, td.detail:empty { display: none; }
  td.detail { order: 1; color: var(--quiet); font-size: 13px; }
  td.detail::before { content: attr(data-label) ' '; }
}
`);
