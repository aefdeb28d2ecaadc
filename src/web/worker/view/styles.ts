import { html } from '../../../formats/html.js';
import { stylesWith } from '../../kit/parts/styles.js';

// prettier-ignore
export const WORKER_STYLES = stylesWith(html`
body { font-size: 16px; }
main, .bar nav, .narrow { max-width: 720px; }
.bar strong { margin-right: auto; padding: 12px 0; }
h2 { font-size: 17px; }
small, dt, .note { font-size: 14px; }
section > * + * { margin-top: 12px; }
section > .title + * { margin-top: 0; }
button, .button, input[type=text], input[type=email], input[type=search] { min-height: 44px; padding-block: 9px; }
button, .button { padding-inline: 18px; text-align: center; white-space: normal; }
.search { max-width: none; flex: none; }
.search button { flex: none; }
.choice input { width: 18px; height: 18px; position: relative; top: 3px; }
.tabs a { padding: 6px 12px; }
.spread > a:not(.button) { font-size: 14px; }
.entry { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 2px 16px; align-items: baseline; }
.entry > :nth-child(n+3) { grid-column: 1 / -1; }
.entry > strong { max-width: 45vw; text-align: right; }
.entry > a { font-weight: 600; text-decoration: none; }
.entry > a:hover { text-decoration: underline; }
.thread li + li { margin-top: 14px; padding-top: 14px; }
.figures { gap: 8px; }
.figures section { flex: 1 1 0; min-width: fit-content; }
.figures section > * + * { margin-top: 0; }
.labels { display: grid; grid-template-columns: repeat(auto-fit, minmax(130px, 1fr)); gap: 8px; }
.labels kbd { margin-right: 8px; font: inherit; font-size: 13px; opacity: .8; }
.item { font-size: 18px; }
.item img, .item video { margin: auto; }
.item figcaption { text-align: center; }

@media (max-width: 760px) {
  .bar nav { justify-content: space-between; gap: 0 12px; }
  .bar strong { padding: 0 0 4px; }
  .bar strong:only-child { padding-bottom: 10px; }
  .bar a { padding: 10px 0; font-size: 15px; }
  .fields .primary, p > .primary { width: 100%; }
  .figures section { padding: 12px; }
  .figure { font-size: 19px; }
}
`);
