import { html, type HtmlValue } from '../../formats/html.js';
import type { PageView } from './answer.js';
import type { Form } from './form.js';
import { columns, facts, notice, panel, paragraph } from './parts/blocks.js';
import { hidden } from './parts/controls.js';

/** What a form that moves money is about to do. */
export interface Review<Area = string> extends Pick<PageView<Area>, 'area' | 'title' | 'showsItem'> {
  facts: Record<string, HtmlValue>;
  consequence: string;
  warnings?: string[];
  button: string;
  /** Why the move cannot be made yet. The button then only looks again. */
  obstacle?: HtmlValue;
  /** Cards beside the review, and with those, under it. */
  beside?: HtmlValue;
  below?: HtmlValue;
  /** Within its form. */
  extras?: HtmlValue;
  /** Enter confirms it, for one of many small moves. */
  isQuick?: boolean;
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
    ${hidden(fields)}${review.extras}
    <button class="primary" ${review.isQuick && 'autofocus'}>
      ${review.obstacle ? 'Check again' : review.button}
    </button>
    <button name="edit" value="yes">Go back</button>
  </form>`;
  const summary = panel(facts(review.facts), paragraph(review.consequence), buttons);
  return {
    area: review.area,
    title: review.title,
    lead: 'Nothing has happened yet.',
    status: hasChanged ? 409 : undefined,
    isNarrow: !review.beside,
    showsItem: review.showsItem,
    ignoresSecondTap: true,
    content: [
      hasChanged &&
        notice('warn', 'The figures have changed since you reviewed them. These are the new ones.'),
      review.obstacle && notice('bad', review.obstacle),
      [...(review.warnings ?? []), warning].map((text) => text && notice('warn', text)),
      review.beside ? columns([summary, review.below], review.beside) : summary,
    ],
  };
}
