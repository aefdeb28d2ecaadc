import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { ReplacedAnswerView } from '../../../items/items.dto.js';
import { panel } from '../../kit/parts/blocks.js';
import { itemInput } from '../../kit/parts/item.js';
import { link } from '../../kit/parts/links.js';
import { pagedTable } from '../../kit/parts/table.js';
import { time } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';
import { LONGEST_ITEM, written } from '../../kit/parts/work.js';

export function replacedAnswersPage(
  hire: HireView,
  answers: Page<ReplacedAnswerView>,
  query: ListQuery,
): View {
  const path = `/admin/hires/${hire.id}`;
  return {
    area: 'Accounts',
    title: 'Answers that the token replaced',
    lead: link(path, hire.title),
    showsItem: true,
    content: panel(
      pagedTable(
        answers,
        { path: `${path}/replaced-answers`, query },
        [
          ['Item', ({ input }) => itemInput(input, LONGEST_ITEM)],
          ['The earlier answer', ({ result }) => written(result, LONGEST_ITEM)],
          ['Saved by', ({ savedBy }) => (savedBy === 'worker' ? 'The worker' : 'The token'), 'word'],
          ['Replaced', ({ replacedAt }) => time(replacedAt)],
        ],
        'The token has replaced no answer with another.',
      ),
    ),
  };
}
