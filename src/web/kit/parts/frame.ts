import { type Html, html, type HtmlValue } from '../../../formats/html.js';

export interface Frame {
  /** Follows the title in the browser's tab. */
  product: string;
  brand: string;
  styles: Html;
  /** The bar's links, by name. */
  areas: Record<string, string>;
  area?: string;
  title: string;
  lead?: HtmlValue;
  actions?: HtmlValue;
}

/** A whole page: the bar, the heading and the content. */
export function framed(
  { product, brand, styles, areas, area, title, lead, actions }: Frame,
  content: HtmlValue,
): Html {
  const links = Object.entries(areas).map(
    ([name, href]) => html`<a href="${href}" ${name === area && html`aria-current="page"`}>${name}</a>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${product}</title>
        <link rel="icon" href="data:," />
        ${styles}
      </head>
      <body>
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
      </body>
    </html>`;
}
