import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import { addressOf, linkButton } from './links.js';

/** `number` aligns to the right, `word` never wraps, and `action` has a heading for screen readers only. */
export type Column<Row> = [
  heading: string,
  cell: (row: Row) => HtmlValue,
  kind?: 'number' | 'word' | 'action',
];

/** The address of a paged list, and which of its fields holds the cursor. */
export interface Place {
  path: string;
  query?: { cursor?: string; second?: string; third?: string; show?: string };
  key?: 'cursor' | 'second' | 'third';
}

export function table<Row>(rows: Row[], columns: Column<Row>[], whenEmpty: string): Html {
  if (rows.length === 0) return html`<p class="empty">${whenEmpty}</p>`;
  const headings = columns.map(([heading, , kind]) =>
    kind === 'action'
      ? html`<th scope="col"><span class="unseen">${heading}</span></th>`
      : html`<th scope="col" class="${kind}">${heading}</th>`,
  );
  const cellsOf = (row: Row): Html[] =>
    columns.map(([heading, cell, kind]) => {
      const content = cell(row);
      if (!content && content !== 0) return html`<td class="blank"></td>`;
      return kind === 'action'
        ? html`<td class="number">${content}</td>`
        : html`<td class="${kind}" data-label="${heading}"><div>${content}</div></td>`;
    });
  return html`<table>
    <thead>
      <tr>
        ${headings}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${cellsOf(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

export function pagedTable<Row>(
  page: Page<Row>,
  place: Place,
  columns: Column<Row>[],
  whenEmpty: string,
): Html {
  return html`${table(page.data, columns, whenEmpty)}${pager(page, place)}`;
}

/** Within a form, pass `leaveButton`, so that what was typed on one page is there on the next. */
export function pager(
  { nextCursor }: Page<unknown>,
  { path, query = {}, key = 'cursor' }: Place,
  button: (address: string, text: string) => Html = linkButton,
): HtmlValue {
  if (!nextCursor && !query[key]) return false;
  const from = (cursor?: string): string => addressOf(path, { ...query, done: undefined, [key]: cursor });
  return html`<p class="row pager">
    ${query[key] && button(from(), 'First page')} ${nextCursor && button(from(nextCursor), 'Next page')}
  </p>`;
}
