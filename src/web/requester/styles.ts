import { html } from '../../formats/html.js';
import { CHART_RULES } from '../../records/report/styles.js';
import { stylesWith } from '../kit/parts/styles.js';

// prettier-ignore
export const REQUESTER_STYLES = stylesWith(html`
${CHART_RULES}
section > * + *, details > * + * { margin-top: 12px; }
section > .title + *, .figures section > * + * { margin-top: 0; }
.narrow { max-width: 720px; }
.column { align-content: start; }
.notice { white-space: pre-line; }
.figures section { flex: 1 1 150px; }
.figures progress { margin: 6px 0 4px; }
.figure { font-size: 26px; }
td progress { max-width: 160px; margin-top: 4px; }
.progress { flex-basis: 100%; }
.progress progress { margin-bottom: 4px; }
.cards, .pair { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 260px), 1fr)); }
.pair { gap: 14px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 200px), 1fr)); align-items: end; }
.cards section { display: flex; flex-direction: column; }
.cards section > :last-child { margin-top: auto; padding-top: 16px; }
.charts .area { height: 200px; }
.charts .slots { max-height: none; }
input[type=datetime-local] { display: block; margin-top: 4px; padding: 6px 10px; border: 1px solid var(--field); border-radius: 8px; background: var(--card); }
.quota { display: grid; grid-template-columns: minmax(0, 1fr) 9em; gap: 12px; align-items: center; }
.quota + .quota { margin-top: 4px; }
.quota .choice { margin: 0; }
.inline .choice { display: inline-flex; margin-right: 16px; }
.wide { overflow-x: auto; }
.wide td { min-width: 7em; }
td:has(> div > div > .choice), td:has(> div > .choice) { min-width: 0; width: 2.5em; }
td .item img { max-height: 160px; }
kbd { margin-left: 8px; padding: 0 5px; border: 1px solid; border-radius: 4px; font: inherit; font-size: 12px; }
.total { font-size: 20px; }
form:has([name=closes] [value=date]:not(:checked)) .on-date, form:has([name=start][value=now]:checked) .on-bids { display: none; }

@media (max-width: 760px) {
  kbd { display: none; }
  td:has(> div > div > .choice) { width: auto; }
}

@media print {
  .bar, .heading .row, .tabs, .unprinted { display: none; }
  body { background: none; }
}
`);
