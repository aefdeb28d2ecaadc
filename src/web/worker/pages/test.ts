import type { TestView } from '../../../items/known/test.dto.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import type { Form } from '../../kit/form.js';
import { folded, panel, paragraph } from '../../kit/parts/blocks.js';
import { form, hidden } from '../../kit/parts/controls.js';
import { itemInput } from '../../kit/parts/item.js';
import { labelButtons, progressBar } from '../../kit/parts/labels.js';
import { link } from '../../kit/parts/links.js';
import { opening } from '../../kit/parts/long-text.js';
import { said } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { INSTRUCTIONS_BYTES } from '../view/parts.js';

export interface TestFile {
  round: RoundView;
  test: TestView;
  /** The place among the labels of each answer so far. They are a draft until all are sent. */
  answers: number[];
}

export function testView({ round, test, answers }: TestFile, typed: Form): View {
  const path = `/crew/rounds/${round.id}/test`;
  const item = test.items.at(answers.length);
  const question = item
    ? [
        itemInput(item.input),
        labelButtons(test.labels, {
          fields: { leave: path },
          action: path,
          name: 'answers',
          valueOf: (_, index) => [...answers, index].join('.'),
        }),
      ]
    : [
        paragraph('You have answered every item. Once you send your answers, they cannot be changed.'),
        form(path, hidden({ answers: answers.join('.') }), 'Send my answers'),
      ];
  const instructions =
    test.instructions && opening(test.instructions, INSTRUCTIONS_BYTES, `${path}/instructions`);
  return {
    area: 'Find work',
    title: item ? `Test: item ${answers.length + 1} of ${test.items.length}` : 'Test: all answered',
    lead: link(`/crew/rounds/${round.id}`, round.title),
    form: typed,
    showsItem: true,
    ignoresSecondTap: answers.length > 0,
    content: [
      progressBar(answers.length, test.items.length),
      instructions && panel(folded('Instructions', instructions, answers.length === 0)),
      panel(question),
      answers.length > 0 &&
        form(
          path,
          [
            paragraph(
              `You answered item ${answers.length} with “`,
              said(test.labels[answers.at(-1)!], 100),
              '”.',
            ),
            hidden({ leave: path, answers: answers.slice(0, -1).join('.') }),
          ],
          'Undo',
          '',
        ),
    ],
  };
}
