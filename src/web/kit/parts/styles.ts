import { type Html, html, trustedHtml } from '../../../formats/html.js';
import { styleSheet } from '../../../records/style-sheet.js';

/** A site's style sheet: the rules for the parts in this folder, and then its own. */
// prettier-ignore
export const stylesWith = (own: Html): Html => compact(styleSheet(html`
:root { --bad: #b3261e; --warn: #8a4a00; --field: #7d8a86; }
@media screen and (prefers-color-scheme: dark) { :root { --bad: #ff9b92; --warn: #f5b26f; --field: #6f7d79; } }
a { color: var(--hired); text-underline-offset: 2px; }
nav a, td a, .button { text-decoration: none; }
nav a:hover, td a:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--hired); outline-offset: 2px; }
.bar { background: var(--card); border-bottom: 1px solid var(--rule); }
.bar nav { display: flex; flex-wrap: wrap; align-items: center; gap: 0 22px; max-width: 1080px; margin: auto; padding: 0 24px; }
.bar strong { margin-right: 10px; font-size: 17px; letter-spacing: -0.02em; }
.bar a { padding: 14px 0 12px; border-bottom: 2px solid transparent; color: var(--quiet); }
.bar a[aria-current] { border-color: var(--hired); color: var(--ink); font-weight: 600; }
main { padding-top: 28px; }
.heading, .title { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 8px 16px; }
.heading h1 { font-size: 26px; margin: 0; }
.lead { margin-top: 2px; color: var(--quiet); }
.lead a { display: inline-block; }
.title { margin-bottom: 10px; }
.title h2 { margin: 0; }
.title a:not(.button) { font-size: 14px; }
section > p + *, section > dl + *, section > form + *, section > table + *, section > pre + * { margin-top: 12px; }
.narrow { max-width: 640px; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
.spread { justify-content: space-between; }
.empty { color: var(--quiet); }
.good { color: var(--hired); }
.bad { color: var(--bad); }
.warn, .draft { color: var(--warn); }
.notice { padding: 10px 14px; border: 1px solid; border-left-width: 4px; border-radius: 8px; background: var(--card); }
.badge { display: inline-block; padding: 0 8px; border: 1px solid; border-radius: 10px; font-size: 12.5px; font-weight: 500; white-space: nowrap; }
.badge.plain { color: var(--quiet); }
.money, td time { white-space: nowrap; }
code, pre { font: 13px/1.5 ui-monospace, monospace; }
pre, .said { white-space: pre-wrap; }
.thread li + li { margin-top: 10px; padding-top: 10px; border-top: 1px solid var(--rule); }
.facts { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: 8px 20px; align-items: baseline; }
.facts dt { margin: 0; }
summary { padding: 2px 0; color: var(--hired); font-weight: 500; cursor: pointer; }
summary + * { margin-top: 10px; }
.item { display: grid; gap: 10px; grid-template-columns: minmax(0, 1fr); }
.item img, .item video { display: block; max-width: 100%; max-height: 50vh; border-radius: 8px; }
.item img::after { content: ' could not be loaded.'; color: var(--bad); }
.item audio { width: 100%; }
.item ol { padding-left: 1.6em; }
.item li + li, .item div + div { margin-top: 10px; }
.item > div + div { margin-top: 0; }
.item div div { padding-left: 12px; border-left: 2px solid var(--rule); }
.item li::marker, .item figcaption { color: var(--quiet); font-size: 14px; }
.item pre { padding: 10px; border-radius: 8px; background: var(--page); font-size: 14px; tab-size: 4; }
.unread { display: inline-block; position: relative; width: 8px; height: 8px; border-radius: 4px; background: var(--clearing); }
.key { display: block; padding: 12px; border-radius: 8px; background: var(--page); user-select: all; }
[hidden] { display: none !important; }
[data-steady] main :is(button, .button) { animation: steady .5s; }
@keyframes steady { from, to { pointer-events: none; } }

table { width: 100%; border-spacing: 0; }
th, td { padding: 8px 16px 8px 0; text-align: left; vertical-align: baseline; }
th { white-space: nowrap; }
td { max-width: 26em; border-top: 1px solid var(--rule); }
td:first-child { min-width: 7em; }
tr > :last-child { padding-right: 0; }
td a { font-weight: 500; }
.under { display: block; }
.number { text-align: right; white-space: nowrap; }
.word { white-space: nowrap; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.pager { justify-content: flex-end; }
.tabs { gap: 4px; }
.tabs a { padding: 4px 12px; border-radius: 16px; color: var(--quiet); }
.tabs a[aria-current] { background: var(--ink); color: var(--card); }

.fields { display: grid; gap: 14px; grid-template-columns: minmax(0, 1fr); }
label, legend { font-weight: 500; }
fieldset { border: 0; min-width: 0; }
input, select, textarea, button { font: inherit; color: inherit; }
input[type=text], input[type=email], input[type=search], select, textarea {
  display: block; width: 100%; padding: 6px 10px; border: 1px solid var(--field); border-radius: 8px; background: var(--card);
}
label + input, label + select, label + textarea, small + input, small + select, small + textarea { margin-top: 4px; }
td select { min-width: 8.5em; }
input[type=file] { display: block; max-width: 100%; margin-top: 6px; }
progress { display: block; width: 100%; height: 6px; border: 0; border-radius: 3px; background: var(--rule); overflow: hidden; appearance: none; }
::-webkit-progress-bar { background: var(--rule); }
::-webkit-progress-value { background: var(--hired); }
::-moz-progress-bar { background: var(--hired); }
[aria-invalid] { border-color: var(--bad) !important; }
.choice { display: flex; align-items: baseline; gap: 8px; font-weight: 400; }
fieldset .choice { margin-top: 6px; }
.choice input { flex: none; accent-color: var(--hired); }
.cause { white-space: pre-line; margin-top: 4px; color: var(--bad); font-size: 14px; }
.search { flex: 1 1 260px; max-width: 460px; flex-wrap: nowrap; }
button, .button {
  display: inline-block; padding: 6px 14px; border: 1px solid var(--field); border-radius: 8px; background: var(--card);
  color: var(--ink); font-weight: 500; white-space: nowrap; cursor: pointer;
}
button:disabled { opacity: .5; cursor: default; }
.primary { border-color: var(--hired); background: var(--hired); color: var(--card); }

@media (max-width: 760px) {
  main { padding: 18px 12px; }
  section { padding: 14px; }
  .bar nav { gap: 0 18px; padding: 10px 12px 0; }
  .bar strong { width: 100%; }
  .bar a { padding: 8px 0; font-size: 14px; }
  .heading h1, .figure { font-size: 22px; }
  .columns { grid-template-columns: minmax(0, 1fr); }
  thead, td.blank { display: none; }
  table, tbody, tr, td { display: block; }
  tr { padding: 10px 0; border-top: 1px solid var(--rule); }
  td { max-width: none; padding: 2px 0; border: 0; }
  td.number, td.word { text-align: left; white-space: normal; }
  td:not([data-label]) { padding-top: 8px; }
  td + td[data-label] { display: grid; grid-template-columns: 7em minmax(0, 1fr); gap: 8px; align-items: baseline; }
  td + td[data-label]::before { content: attr(data-label); color: var(--quiet); font-size: 13px; }
}
${own}`));

/** Every page carries the sheet, and a worker's page has a bound in bytes. */
function compact(sheet: Html): Html {
  return trustedHtml(sheet.toString().replace(/\s*([{};,])\s*|(:) /g, '$1$2'));
}
