import { answerTo, openAmong } from '../../../workers/questions/answers.js';
import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import type { Form } from '../../kit/form.js';
import { card, folded, list, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden } from '../../kit/parts/controls.js';
import { questionField } from '../../kit/parts/questions.js';
import { said, under } from '../../kit/parts/text.js';
import { QUESTIONS, type View } from '../site.js';

export function questionsView(questions: QuestionView[], worker: WorkerView, typed: Form): View {
  const { next } = typed.values;
  const open = openAmong(questions, worker);
  const settled = questions
    .filter((question) => !open.includes(question))
    .map((question) => {
      const answer = answerTo(question, worker.attributes);
      const withdrawal = [
        hidden({ question: question.key }),
        quiet(
          'You can never answer this question again, and jobs that ask for an answer will be closed to you.',
        ),
      ];
      return [
        under(said(question.question)),
        paragraph(answer ? said(answer) : 'You have withdrawn your answer.'),
        answer &&
          folded('Withdraw it', form(`${QUESTIONS}/withdraw`, withdrawal, 'Withdraw it for good', '')),
      ];
    });
  const fields = [hidden({ next }), open.map((question) => questionField(typed, question, 'Leave it open'))];
  return {
    area: 'Profile',
    title: 'Questions about you',
    lead: 'Your answers decide which jobs you are shown. A job that passes any of them to its requester says so first. If a job picks people by an answer, its requester may be able to tell yours.',
    form: typed,
    content: [
      open.length > 0 &&
        panel(
          paragraph('You can answer each once. After that, only the people who run this site can change it.'),
          form(QUESTIONS, fields, next ? 'Save and go on' : 'Save my answers'),
        ),
      (settled.length > 0 || open.length === 0) &&
        card('Your answers', list(settled, 'This site asks no questions.')),
    ],
  };
}
