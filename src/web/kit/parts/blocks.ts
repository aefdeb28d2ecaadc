import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Tone } from '../../../wording/state.js';

export function card(title: HtmlValue, content: HtmlValue, aside?: HtmlValue): Html {
  return html`<section>
    <div class="title">
      <h2>${title}</h2>
      ${aside}
    </div>
    ${content}
  </section>`;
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

/** `key` opens it, on a site with the script for keys. */
export function folded(summary: HtmlValue, content: HtmlValue, isOpen = false, key?: string): Html {
  return html`<details ${isOpen && 'open'}>
    <summary${key && html` aria-keyshortcuts="${key}"`}>${summary}</summary>
    ${content}
  </details>`;
}

export function list(rows: HtmlValue[], whenEmpty: HtmlValue): Html {
  if (rows.length === 0) return html`<p class="empty">${whenEmpty}</p>`;
  return html`<ul class="thread">
    ${rows.map((row) => html`<li>${row}</li>`)}
  </ul>`;
}

export function columns(wide: HtmlValue, narrow: HtmlValue): Html {
  return html`<div class="columns">
    <div class="column">${wide}</div>
    <div class="column">${narrow}</div>
  </div>`;
}

/** A fact with no value is left out. */
export function facts(entries: Record<string, HtmlValue>): Html {
  const known = Object.entries(entries).filter(([, value]) => value || value === 0);
  return html`<dl class="facts">
    ${known.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

export function notice(tone: Tone, text: HtmlValue): Html {
  return html`<p class="notice ${tone}" role="${tone === 'bad' ? 'alert' : 'status'}">${text}</p>`;
}
