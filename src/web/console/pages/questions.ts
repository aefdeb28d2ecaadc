import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import type { Form } from '../../kit/form.js';
import { card, columns, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, textArea, textField } from '../../kit/parts/controls.js';
import { addressOf, link } from '../../kit/parts/links.js';
import { table } from '../../kit/parts/table.js';
import { said, under } from '../../kit/parts/text.js';
import type { View } from '../site.js';

export const QUESTIONS = '/admin/questions';

export function questionsPage(questions: QuestionView[], typed: Form): View {
  const { edited } = typed.values;
  const fields = [
    edited
      ? hidden({ edited })
      : textField(typed, {
          name: 'name',
          label: 'Key',
          hint: 'A word that names the answer in files and to workers, such as country.',
        }),
    textField(typed, { name: 'question', label: 'Question' }),
    textArea(
      typed,
      {
        name: 'choices',
        label: 'Choices',
        hint: 'One on each line. A worker whose answer you remove can answer again.',
      },
      6,
    ),
  ];
  const listed = table(
    questions,
    [
      [
        'Question',
        ({ key, question }) => [link(addressOf(QUESTIONS, { edit: key }), question), under(said(key))],
      ],
      ['Choices', ({ choices }) => said(choices.join(', '), 200)],
    ],
    'Add a question, and requesters can choose who takes part by its answers.',
  );
  return {
    area: 'Accounts',
    title: 'Profile questions',
    lead: 'Workers are asked these when they sign up, and answer each once.',
    form: typed,
    content: columns(card('Questions', listed), [
      card(edited ? 'Change the question' : 'Add a question', form(QUESTIONS, fields, 'Save the question')),
      edited &&
        card('Remove it', [
          quiet('Its answers stay, as facts that workers can change.'),
          form(`${QUESTIONS}/remove`, hidden({ edited }), 'Remove the question', ''),
        ]),
    ]),
  };
}
