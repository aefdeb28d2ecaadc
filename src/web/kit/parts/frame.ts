import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { UNREAD } from './text.js';

export interface Frame {
  /** Follows the title in the browser's tab. */
  product: string;
  brand: string;
  styles: Html;
  /** The bar's links, by name. */
  areas: Record<string, string>;
  area?: string;
  /** The area in which something waits to be read. */
  unreadArea?: string;
  /** The body's `data-` attributes. */
  data?: Record<string, string | undefined>;
  script?: Html;
  title: string;
  lead?: HtmlValue;
  actions?: HtmlValue;
}

/** A whole page: the bar, the heading and the content. */
export function framed(frame: Frame, content: HtmlValue): Html {
  const { product, brand, styles, areas, area, unreadArea, data = {}, script, title, lead, actions } = frame;
  const links = Object.entries(areas).map(
    ([name, href]) =>
      html`<a href="${href}" ${name === area && html`aria-current="page"`}
        >${name}${name === unreadArea && UNREAD}</a
      >`,
  );
  const attributes = Object.entries(data).map(([name, value]) => value && html` data-${name}="${value}"`);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${product}</title>
        <link rel="icon" href="data:," />
        ${styles}
      </head>
      <body ${attributes}>
        <header class="bar">
          <nav aria-label="${product}"><strong>${brand}</strong>${links}</nav>
        </header>
        <main>
          <div class="heading">
            <div>
              <h1><bdi>${title}</bdi></h1>
              ${lead && html`<p class="lead">${lead}</p>`}
            </div>
            ${actions && html`<div class="row">${actions}</div>`}
          </div>
          ${content}
        </main>
        ${script}
      </body>
    </html>`;
}
