import { html } from '../formats/html.js';

export const CONSOLE_STYLES = html`<style>
  body {
    max-width: 64rem;
    margin: 0 auto;
    padding: 1rem;
    font:
      15px/1.45 system-ui,
      sans-serif;
    color: #1c2430;
    background: #f4f6f9;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
  }
  nav {
    display: flex;
    gap: 1rem;
  }
  a {
    color: #1a56b8;
  }
  h1 {
    font-size: 1.5rem;
  }
  h2 {
    margin: 0 0 0.5rem;
    font-size: 1.05rem;
  }
  section {
    margin-top: 0.75rem;
    padding: 1rem;
    border: 1px solid #dde2ea;
    border-radius: 8px;
    background: white;
  }
  p,
  dl,
  dd,
  form {
    margin: 0;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(5.5rem, 1fr));
    gap: 0.5rem;
  }
  dd {
    font-size: 1.6rem;
    font-weight: 600;
  }
  dt,
  th,
  small {
    color: #586375;
    font-weight: normal;
  }
  dt::first-letter,
  th::first-letter {
    text-transform: uppercase;
  }
  small {
    display: block;
  }
  .scroll {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    max-width: 24rem;
    padding: 0.4rem 1rem 0.4rem 0;
    text-align: left;
    vertical-align: top;
    overflow-wrap: break-word;
  }
  td {
    border-top: 1px solid #e6eaf0;
  }
  button {
    padding: 0.25rem 0.9rem;
    font: inherit;
    cursor: pointer;
  }
  .good {
    color: #17663a;
  }
  .bad {
    color: #b3261e;
  }
  @media (max-width: 40rem) {
    th {
      display: none;
    }
    tr,
    td {
      display: block;
      padding: 0.1rem 0;
      border: 0;
    }
    tr + tr {
      padding: 0.5rem 0;
      border-top: 1px solid #e6eaf0;
    }
    td:not([data-heading=''])::before {
      content: attr(data-heading) ': ';
      color: #586375;
    }
  }
</style>`;
