import { type Html, html } from '../formats/html.js';

/** The colours, type and cards of every page, in light and dark. `own` is the rules that one kind of page adds. */
// prettier-ignore
export const styleSheet = (own: Html): Html => html`<style>
:root {
  color-scheme: light dark;
  --page: #f4f5f2; --card: #fff; --ink: #17211f; --quiet: #5a6763; --rule: #e1e5e1;
  --hired: #0b7a66; --unhired: #a3adb3; --clearing: #c2570c;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #101514; --card: #19211f; --ink: #e8eeeb; --quiet: #9aa8a3; --rule: #2c3734;
    --hired: #3fcfb0; --unhired: #66737a; --clearing: #f5a05a;
  }
}
* { box-sizing: border-box; margin: 0; padding: 0; }
body {
  background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; print-color-adjust: exact;
}
main { max-width: 1080px; margin: auto; padding: 36px 24px; }
main, .column, .columns { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr); }
.columns { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); align-items: start; }
.figures { display: flex; flex-wrap: wrap; gap: 16px; }
.figures section { flex: 1 1 auto; }
.figures .spend { flex-grow: 6; }
header p { color: var(--hired); font-weight: 600; }
h1 { font-size: 30px; line-height: 1.2; letter-spacing: -0.02em; margin: 2px 0 6px; }
h2 { font-size: 16px; margin-bottom: 10px; }
ul { list-style: none; }
section { background: var(--card); border: 1px solid var(--rule); border-radius: 12px; padding: 18px 20px; }
small, dt, th, .note, .legend, .plot, .figures h2 { color: var(--quiet); font-size: 13px; font-weight: 400; }
.note { margin-top: 8px; }
.figures h2 { margin: 0; }
.figure { font-size: 30px; font-weight: 700; line-height: 1.25; letter-spacing: -0.02em; }
.figure small { font-size: 15px; letter-spacing: 0; }
${own}</style>`;
