// A hire's work, for whoever judges it.
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { clipped } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { HireItemView } from '../../../items/items.dto.js';
import type { HireWording } from '../../../wording/hire.js';
import { list } from './blocks.js';
import { asText, itemInput } from './item.js';
import { pagedTable, type Place } from './table.js';
import { said, under } from './text.js';

export const LONGEST_WORK = 20_000;
export const LONGEST_ITEM = 2000;

export function written(value: unknown, most: number): Html {
  const text = asText(value);
  return html`<pre dir="auto">${clipped(text, most)}</pre>
    ${text.length > most && under('This is only its start. The file of answers has all of it.')}`;
}

export function answersTable(items: Page<HireItemView>, place: Place, whenEmpty: string): Html {
  return pagedTable(
    items,
    place,
    [
      ['Item', ({ input }) => itemInput(input, LONGEST_ITEM)],
      [
        'Answer',
        ({ result, known }) => [
          result !== null && written(result, LONGEST_ITEM),
          known !== undefined && under(`A check, known as ${known}`),
        ],
      ],
    ],
    whenEmpty,
  );
}

/** What each side has given as a reason, the earliest first. */
export function reasonsGiven({ quotes }: HireWording): HtmlValue {
  return (
    quotes.length > 0 &&
    list(
      quotes.toReversed().map(([name, text]) => [under(name), said(text, 4000)]),
      '',
    )
  );
}
