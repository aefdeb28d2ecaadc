import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { link } from '../../kit/parts/links.js';
import { excerpt } from '../../kit/parts/long-text.js';

/** For a list, so that a page of the longest names stays small. */
export const NAME_BYTES = 330;
export const PAGE_SIZE = 12;
export const INSTRUCTIONS_BYTES = 8000;
export const DESCRIPTION_BYTES = 14_000;

/** A row of a list: what it is, its figure, and lines of detail. */
export function entry(href: string, title: string, figure: HtmlValue, ...details: HtmlValue[]): Html {
  const lines = details.map((detail) => detail && html`<small>${detail}</small>`);
  return html`<div class="entry">
    ${link(href, excerpt(title, NAME_BYTES))}<strong>${figure}</strong>${lines}
  </div>`;
}
