import { Controller, Query } from '@nestjs/common';
import { normalizeName } from '../../auction/index.js';
import { Database } from '../../infrastructure/database/database.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { NewQuestion } from '../../workers/questions/questions.dto.js';
import { readQuestions, removeQuestion, setQuestion } from '../../workers/questions/questions.js';
import type { Answer } from '../kit/answer.js';
import { linesOf } from '../kit/fields.js';
import { blankForm, type Form } from '../kit/form.js';
import { FieldRefusal } from '../kit/refusals.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { QUESTIONS, questionsPage } from './pages/questions.js';
import { QuestionQuery } from './query.js';
import { ConsoleRoute, goTo, type View } from './site.js';

@Controller()
export class QuestionPagesController {
  constructor(private readonly db: Database) {}

  @ConsoleRoute('GET /admin/questions')
  async questions(@Query() { edit }: QuestionQuery): Promise<View> {
    const edited = (await readQuestions(this.db)).find(({ key }) => key === edit);
    return this.page(
      blankForm(
        edited && { edited: edited.key, question: edited.question, choices: edited.choices.join('\n') },
      ),
    );
  }

  @ConsoleRoute('POST /admin/questions')
  save(@Sent() sent: SentForm): Promise<Answer> {
    return sent.once(
      { page: (form) => this.page(form), names: { key: 'name' } },
      async (tx, { edited, name = '', question, choices }) => {
        if (!edited && (await readQuestions(tx)).some(({ key }) => key === normalizeName(name)))
          throw new FieldRefusal('name', 'Another question has this key.');
        const given = validated(NewQuestion, { question, choices: linesOf(choices) });
        await setQuestion(tx, edited ?? name, given);
        return { ...goTo(QUESTIONS, 'questionSaved'), given };
      },
    );
  }

  @ConsoleRoute('POST /admin/questions/remove')
  remove(@Sent() sent: SentForm): Promise<Answer> {
    return sent.once({}, async (tx, { edited = '' }) => {
      await removeQuestion(tx, edited);
      return goTo(QUESTIONS, 'questionRemoved');
    });
  }

  private async page(form: Form): Promise<View> {
    return questionsPage(await readQuestions(this.db), form);
  }
}
