import { type HtmlValue, html } from '../../formats/html.js';
import { STYLES } from './styles.js';

/** A report's frame. It has no script and no outside asset. */
export function reportPage(
  { title, kind, detail }: { title: string; kind: 'round' | 'task'; detail?: string },
  content: HtmlValue,
): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}: ${kind} report</title>
        ${STYLES}
      </head>
      <body>
        <main>
          <header>
            <p>Crewbid ${kind} report${detail && ` · ${detail}`}</p>
            <h1>${title}</h1>
          </header>
          ${content}
        </main>
      </body>
    </html>`.toString();
}
