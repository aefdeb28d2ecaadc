import { html, type HtmlValue } from '../../formats/html.js';
import type { PageView } from './answer.js';
import type { Form } from './form.js';
import { facts, notice, panel, paragraph } from './parts/blocks.js';
import { hidden } from './parts/controls.js';

/** What a form that moves money is about to do. */
export interface Review<Area = string> extends Pick<PageView<Area>, 'area' | 'title'> {
  facts: Record<string, HtmlValue>;
  consequence: string;
  warnings?: string[];
  button: string;
}

interface Confirming {
  path: string;
  fields: Form['values'];
  /** What trying the move out warned of. */
  warning?: string | null;
  hasChanged: boolean;
}

export function reviewView(review: Review, { path, fields, warning, hasChanged }: Confirming): PageView {
  const buttons = html`<form class="row" method="post" action="${path}">
    ${hidden(fields)}
    <button class="primary">${review.button}</button>
    <button name="edit" value="yes">Go back</button>
  </form>`;
  return {
    area: review.area,
    title: review.title,
    lead: 'Nothing has happened yet.',
    status: hasChanged ? 409 : undefined,
    isNarrow: true,
    ignoresSecondTap: true,
    content: [
      hasChanged &&
        notice('warn', 'The figures have changed since you reviewed them. These are the new ones.'),
      [...(review.warnings ?? []), warning].map((text) => text && notice('warn', text)),
      panel(facts(review.facts), paragraph(review.consequence), buttons),
    ],
  };
}
