import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { hidden } from '../../parts/controls.js';
import type { Form } from '../../parts/form.js';
import { facts, notice } from '../../parts/parts.js';
import { type Heading, layout } from '../view/layout.js';

/** What a form that moves money is about to do. */
export interface Review {
  area: Heading['area'];
  title: string;
  facts: Record<string, HtmlValue>;
  consequence: string;
  warnings?: string[];
  button: string;
}

export function reviewPage(
  review: Review,
  { path, fields, hasChanged }: { path: string; fields: Form['values']; hasChanged: boolean },
): Html {
  return layout(
    { area: review.area, title: review.title, lead: 'Nothing has happened yet.' },
    html`<div class="column narrow">
      ${hasChanged && notice('warn', 'The figures have changed since you reviewed them. These are the new ones.')}
      ${review.warnings?.map((warning) => notice('warn', warning))}
      <section>
        ${facts(review.facts)}
        <p>${review.consequence}</p>
        <form class="row" method="post" action="${path}">
          ${hidden(fields)}
          <button class="primary">${review.button}</button>
          <button name="edit" value="yes">Go back</button>
        </form>
      </section>
    </div>`,
  );
}
