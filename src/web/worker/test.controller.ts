import { Controller } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import { type Visitor, Who } from '../../infrastructure/http/caller.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { TestService } from '../../items/known/test.service.js';
import { ProspectsService } from '../../rounds/bids/prospects.service.js';
import { reaches } from '../../tasks/accuracy.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { blankForm, type Form } from '../kit/form.js';
import { link } from '../kit/parts/links.js';
import { reading } from '../kit/parts/long-text.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { type TestFile, testView } from './pages/test.js';
import { CrewRoute, goTo, HOME } from './site.js';

@Controller()
export class TestPagesController {
  constructor(
    private readonly db: Database,
    private readonly prospects: ProspectsService,
    private readonly tests: TestService,
  ) {}

  @CrewRoute('GET /crew/rounds/:id/test')
  async test(
    @Who() worker: Visitor,
    @Id() id: string,
    @Asking() { answers }: Asked,
    @Drafted() draft: Form,
  ): Promise<Answer> {
    const file = await this.handOut(worker, id, answers ?? draft.values.answers);
    return file ? testView(file, blankForm()) : goTo(`/crew/rounds/${id}`);
  }

  @CrewRoute('GET /crew/rounds/:id/test/instructions')
  async instructions(@Who() worker: Visitor, @Id() id: string, @Asking() asked: Asked): Promise<Answer> {
    const file = await this.handOut(worker, id);
    if (!file) return goTo(`/crew/rounds/${id}`);
    const content = reading(file.test.instructions ?? '', `/crew/rounds/${id}/test/instructions`, asked);
    return {
      area: 'Find work',
      title: 'Instructions',
      lead: link(`/crew/rounds/${id}/test`, 'Back to the test'),
      content,
    };
  }

  @CrewRoute('POST /crew/rounds/:id/test', { draft: ['answers'] })
  async send(@Sent() sent: SentForm, @Who() worker: Visitor, @Id() id: string): Promise<Answer> {
    const file = await this.handOut(worker, id, sent.values.answers);
    if (!file) return goTo(`/crew/rounds/${id}`);
    const { round, test, answers } = file;
    if (sent.values.leave) return sent.leave();
    if (answers.length < test.items.length) return testView(file, blankForm());
    const results = test.items.map((item, place) => ({ id: item.id, result: test.labels[answers[place]] }));
    return sent.once({ page: (form) => testView(file, form) }, async (tx) => {
      const score = await this.tests.score({ tx, caller: worker, id: round.taskId }, results);
      // A round can be hidden from those who do not qualify.
      const isHidden = round.visibility !== 'public' && !reaches(score, round.requirements.minAccuracy ?? 0);
      return isHidden ? goTo(HOME, 'failedTest') : goTo(`/crew/rounds/${id}`, 'tested');
    });
  }

  /** Undefined if they have no test to take. The round's page says why. */
  private async handOut(worker: Visitor, id: string, written = ''): Promise<TestFile | undefined> {
    const { round, needsTest, obstacle } = await this.prospects.get(worker, id);
    if (!needsTest || obstacle || round.status !== 'open' || worker.suspended) return undefined;
    const test = await this.db.transaction((tx) =>
      this.tests.handOut({ tx, caller: worker, id: round.taskId }),
    );
    const answers = /^\d+(\.\d+)*$/.test(written) ? written.split('.').map(Number) : [];
    const isSound =
      answers.length <= test.items.length && answers.every((place) => place < test.labels.length);
    return { round, test, answers: isSound ? answers : [] };
  }
}
