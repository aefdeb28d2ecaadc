import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { notice } from '../../parts/parts.js';
import { CONSOLE_STYLES } from '../../parts/styles.js';

const AREAS = {
  Overview: '/admin',
  Accounts: '/admin/accounts',
  Rounds: '/admin/rounds',
  Appeals: '/admin/appeals',
  Payouts: '/admin/batches',
  Books: '/admin/books',
  Log: '/admin/log',
  Queues: '/admin/queues',
};

/** An address names one of these, so that no link can put words of its own on a page. */
export const DONE = {
  deposit: 'The deposit is recorded.',
  withdrawal: 'The withdrawal is recorded.',
  suspended: 'The account is suspended.',
  reinstated: 'The account is reinstated.',
  held: 'Their pay is on hold.',
  released: 'The hold is lifted.',
  verified: 'The verified skills are saved.',
  ruled: 'Your ruling is recorded.',
  gathered: 'The batch is gathered.',
  sent: 'The batch is on its way to PayPal.',
  settled: 'The settlement is recorded.',
};
export type Done = keyof typeof DONE;

export interface Frame {
  area?: keyof typeof AREAS;
  title: string;
  lead?: HtmlValue;
  actions?: HtmlValue;
  done?: Done;
}

export function layout({ area, title, lead, actions, done }: Frame, ...content: HtmlValue[]): Html {
  const links = Object.entries(AREAS).map(
    ([name, href]) => html`<a href="${href}" ${name === area && html`aria-current="page"`}>${name}</a>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Crewbid console</title>
        <link rel="icon" href="data:," />
        ${CONSOLE_STYLES}
      </head>
      <body>
        <header class="bar">
          <nav aria-label="Console"><strong>Crewbid</strong>${links}</nav>
        </header>
        <main>
          <div class="heading">
            <div>
              <h1><bdi>${title}</bdi></h1>
              ${lead && html`<p class="lead">${lead}</p>`}
            </div>
            ${actions && html`<div class="row">${actions}</div>`}
          </div>
          ${done && notice('good', DONE[done])} ${content}
        </main>
      </body>
    </html>`;
}
