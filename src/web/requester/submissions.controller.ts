import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { Reviews } from '../../hires/review/review.dto.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { isId } from '../../infrastructure/http/fields.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { readCount, tickedIds } from '../kit/fields.js';
import type { Form } from '../kit/form.js';
import { FieldRefusal } from '../kit/refusals.js';
import { moveMoney } from '../kit/review.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { proposeStep } from './actions/reviewing.js';
import { asJson } from './forms/kinds.js';
import { pathOfJob } from './pages/parts.js';
import { SHOWN, type Shown, submissionsView } from './pages/submissions.js';
import { goTo, HireRoute, type View } from './site.js';

const LISTED = 50;
const STATUSES = { review: 'submitted', working: 'hired', all: undefined } as const;

/** A job's hires as a list, of which many can be reviewed at once. */
@Controller()
export class SubmissionsController {
  constructor(
    private readonly jobs: JobsService,
    private readonly hires: HiresService,
    private readonly review: ReviewService,
  ) {}

  @HireRoute('GET /hire/jobs/:id/submissions')
  list(
    @Who() caller: Caller,
    @Id() id: string,
    @Asking() asked: Asked,
    @Drafted() draft: Form,
  ): Promise<View> {
    return this.page(caller, id, asked, draft);
  }

  @HireRoute('GET /hire/jobs/:id/next')
  async first(@Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const [first] = (await this.jobs.listHires(await this.jobs.get(caller, id), 'submitted', { limit: 1 }))
      .data;
    return goTo(first ? `/hire/submissions/${first}` : `${pathOfJob({ id })}/submissions`);
  }

  @HireRoute('POST /hire/jobs/:id/submissions', { draft: ['reason'] })
  async reviewMany(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    await this.jobs.get(caller, id);
    const { step: pressed, shown = '', from: cursor } = sent.values;
    const ids = pressed === 'approveAll' ? shown.split(' ').filter(isId) : tickedIds(sent.values, 'hire');
    const hires = (await this.hires.listAmong(caller, 'id', ids.slice(0, LISTED))).filter(
      ({ taskId }) => taskId === id,
    );
    const step = pressed === 'revise' || pressed === 'reject' ? pressed : 'approve';
    return moveMoney(sent, {
      page: (typed) => this.page(caller, id, { show: 'review', cursor }, typed),
      propose: (tx, { rating, reason }) => {
        if (hires.length === 0) throw new FieldRefusal('', 'Tick at least one person.');
        if (step !== 'approve' && !reason) throw new FieldRefusal('reason', 'This is required.');
        const notes =
          step === 'approve' ? { rating: rating === undefined ? undefined : readCount(rating) } : { reason };
        const take = async (): Promise<typeof hires> => {
          const { reviews } = validated(
            Reviews,
            asJson({ reviews: hires.map((hire) => ({ hireId: hire.id, decision: step, ...notes })) }),
          );
          return (await this.review.reviewAll(tx, caller, reviews)).hires;
        };
        return proposeStep(tx, { step, hires, notes, take, next: `${pathOfJob({ id })}/submissions` }).catch(
          (error: unknown) => {
            if (!(error instanceof Problem) || !error.errors) throw error;
            const [, , row, field] = error.errors[0].pointer.split('/');
            throw field === 'decision'
              ? new FieldRefusal(
                  '',
                  `That cannot be done now with the work of ${hires[Number(row)].workerName}. Open it to see how it stands.`,
                )
              : new FieldRefusal(field, `This ${error.errors[0].detail}.`);
          },
        );
      },
    });
  }

  private async page(
    caller: Caller,
    id: string,
    { show: asked = '', cursor }: Asked,
    form: Form,
  ): Promise<View> {
    const job = await this.jobs.get(caller, id);
    const show = Object.hasOwn(SHOWN, asked) ? (asked as Shown) : job.counts.inReview > 0 ? 'review' : 'all';
    const { data: ids, nextCursor } = await this.jobs.listHires(job, STATUSES[show], {
      cursor,
      limit: LISTED,
    });
    const data = await this.hires.listAmong(caller, 'id', ids);
    return submissionsView(job, { data, nextCursor }, show, cursor, form);
  }
}
