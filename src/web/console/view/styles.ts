import { html } from '../../../formats/html.js';
import { stylesWith } from '../../kit/parts/styles.js';

// prettier-ignore
export const CONSOLE_STYLES = stylesWith(html`
.counts { display: grid; grid-template-columns: repeat(auto-fit, minmax(88px, 1fr)); gap: 8px; }
.counts a { color: inherit; text-decoration: none; }
.trends { display: grid; grid-template-columns: repeat(auto-fit, minmax(220px, 1fr)); gap: 16px 32px; }
.trends + .trends { margin-top: 20px; }
.trends h3 { color: var(--quiet); font-size: 13px; font-weight: 400; }
.trends .figure { font-size: 22px; }
.trends svg { display: block; width: 100%; height: 64px; margin-top: 6px; border-bottom: 1px solid var(--rule); fill: var(--hired); }
.trends small.row { justify-content: space-between; }
section > table + *, section > .notice + * { margin-top: 12px; }
.progress progress { margin-bottom: 4px; }
td .item img { max-height: 160px; }
`);
