import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { moneyWithCode } from '../../../formats/money.js';
import { TREND_DAYS, type Trends } from '../../../operations/tallies.js';
import { card } from '../../kit/parts/blocks.js';
import { money } from '../../kit/parts/text.js';

const SERIES = { deposits: 'Deposits', paid: 'Paid to workers', fees: 'Fees earned' } as const;
const HEIGHT = 60;

/** Past these, a currency shows its totals alone, which keeps the page small. */
const CURRENCIES_CHARTED = 4;

export function trendsCard(all: Trends[], aside?: HtmlValue): Html {
  const rowOf = (trends: Trends, place: number): Html =>
    html`<div class="trends">
      ${(['deposits', 'paid', 'fees'] as const).map((series) => chart(trends, series, place < CURRENCIES_CHARTED))}
    </div>`;
  const charts =
    all.length > 0
      ? all.map(rowOf)
      : html`<p class="empty">Deposits, pay and fees are charted here, day by day, once money moves.</p>`;
  return card(`The last ${TREND_DAYS} days`, charts, aside);
}

function chart({ currency, days }: Trends, series: keyof typeof SERIES, hasBars: boolean): Html {
  const amounts = days.map((day) => day[series]);
  const total = amounts.reduce((sum, amount) => sum + amount, 0n);
  const heading = html`<h3>${SERIES[series]}</h3>
    <p class="figure">${money(total, currency)}</p>`;
  if (!hasBars) return html`<div>${heading}</div>`;
  const highest = amounts.reduce((most, amount) => (amount > most ? amount : most), 0n);
  const written = (amount: bigint): string => moneyWithCode(amount, currency);
  const bars = amounts.map((amount, index) => {
    if (amount === 0n) return false;
    const height = Math.max(1, Number((amount * BigInt(HEIGHT)) / highest));
    return html`<rect x="${10 * index + 1}" y="${HEIGHT - height}" width="8" height="${height}"
      ><title>${days[index].day}: ${written(amount)}</title></rect
    >`;
  });
  return html`<div>
    ${heading}
    <svg
      viewBox="0 0 ${10 * days.length} ${HEIGHT}"
      preserveAspectRatio="none"
      role="img"
      aria-label="${SERIES[series]} by day. The most on one day is ${written(highest)}."
    >
      ${bars}
    </svg>
    <small class="row"><span>${days[0].day}</span><span>Today</span></small>
  </div>`;
}
