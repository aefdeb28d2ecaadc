import { newToken } from '../../../accounts/keys.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { dateOf, distanceTo } from '../../../formats/prose.js';
import { hidden } from '../../parts/controls.js';
import { link } from '../../parts/parts.js';
import { excerpt } from './long-text.js';

/** For a list, so that a page of the longest names stays small. */
export const NAME_BYTES = 330;
export const PAGE_SIZE = 12;

/** A form that acts once, however often it is sent. Only the page's next step has a primary button. */
export function form(
  action: string,
  fields: HtmlValue,
  button: string,
  kind: 'primary' | '' = 'primary',
): Html {
  return html`<form class="fields" method="post" action="${action}">
    ${hidden({ once: newToken() })}${fields}
    <div><button class="${kind}">${button}</button></div>
  </form>`;
}

export function panel(...content: HtmlValue[]): Html {
  return html`<section>${content}</section>`;
}

export function paragraph(...content: HtmlValue[]): Html {
  return html`<p>${content}</p>`;
}

export function quiet(...content: HtmlValue[]): Html {
  return html`<p class="note">${content}</p>`;
}

export function folded(summary: string, content: HtmlValue, isOpen = false): Html {
  return html`<details ${isOpen && 'open'}>
    <summary>${summary}</summary>
    ${content}
  </details>`;
}

export function when(instant: Date): Html {
  return html`${distanceTo(instant, new Date())}
    <time datetime="${instant.toISOString()}">(${dateOf(instant)})</time>`;
}

export function list(rows: HtmlValue[], whenEmpty: HtmlValue): Html {
  if (rows.length === 0) return html`<p class="empty">${whenEmpty}</p>`;
  return html`<ul class="thread">
    ${rows.map((row) => html`<li>${row}</li>`)}
  </ul>`;
}

/** A row of a list: what it is, its figure, and lines of detail. */
export function entry(href: string, title: string, figure: HtmlValue, ...details: HtmlValue[]): Html {
  const lines = details.map((detail) => detail && html`<small>${detail}</small>`);
  return html`<div class="entry">
    ${link(href, excerpt(title, NAME_BYTES))}<strong>${figure}</strong>${lines}
  </div>`;
}

/** Leaves out the parts that are missing. */
export function dotted(...parts: HtmlValue[]): HtmlValue {
  return parts.filter(Boolean).map((part, index) => [index > 0 && ' · ', part]);
}
