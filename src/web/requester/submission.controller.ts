import { Controller, type StreamableFile } from '@nestjs/common';
import { signedMoney } from '../../formats/prose.js';
import { MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import type { HireView } from '../../hires/hires.dto.js';
import { HiresService } from '../../hires/hires.service.js';
import { NewMessage } from '../../hires/messages/messages.dto.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { noteMessagesSeen } from '../../hires/messages/readings.js';
import { ResultsService } from '../../hires/results/results.service.js';
import { Approval, NewBonus, Rating, Rejection, Release, Revision } from '../../hires/review/review.dto.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import { cursorOf } from '../../infrastructure/http/page.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { PayoutsService } from '../../payouts/payouts.service.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { BlocksService } from '../../tasks/blocks/blocks.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { readCount } from '../kit/fields.js';
import type { Form } from '../kit/form.js';
import { FormReader } from '../kit/form-reader.js';
import { said } from '../kit/parts/text.js';
import { moveMoney } from '../kit/review.js';
import { type Asked, Asking } from '../kit/routes.js';
import { type Refusable, Sent, type SentForm } from '../kit/sent-form.js';
import { madeAlready } from './actions/hiring.js';
import { proposeStep, type Step } from './actions/reviewing.js';
import { readLaterDeadline } from './forms/closing.js';
import { pathOfJob } from './pages/parts.js';
import { submissionView } from './pages/submission.js';
import { type Done, goTo, HireRoute, PAGE_SIZE, STALE, type View } from './site.js';

const [MESSAGES_LISTED, BONUSES_LISTED] = [10, 5];
const ZERO = { allowsZero: true };

/** The API's request for each step, and the names that its `reason` and `amount` have in the page's forms. */
const FORMS = {
  approve: { dto: Approval, names: {} },
  revise: { dto: Revision, names: { reason: 'revision' } },
  reject: { dto: Rejection, names: { reason: 'rejection', amount: 'part' } },
  release: { dto: Release, names: { reason: 'release', amount: 'forTime' } },
  approveLate: { dto: Approval, names: { amount: 'late' } },
} satisfies Record<Step, unknown>;

/** One person's work on a job, and all that its requester can do about it. */
@Controller()
export class SubmissionController {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobsService,
    private readonly hires: HiresService,
    private readonly review: ReviewService,
    private readonly results: ResultsService,
    private readonly files: FilesService,
    private readonly messages: MessagesService,
    private readonly blocks: BlocksService,
    private readonly payouts: PayoutsService,
  ) {}

  @HireRoute('GET /hire/submissions/:id')
  show(
    @Who() caller: Caller,
    @Id() id: string,
    @Asking() asked: Asked,
    @Drafted(['reject', 'revise', 'release', 'messages']) draft: Form,
  ): Promise<View> {
    return this.page(caller, id, asked, draft);
  }

  @HireRoute('GET /hire/submissions/:id/files/:fileId', { download: true })
  download(@Who() caller: Caller, @Id() id: string, @Id('fileId') fileId: string): Promise<StreamableFile> {
    return this.files.download(caller, id, fileId);
  }

  @HireRoute('POST /hire/submissions/:id/approve')
  approve(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.step(sent, id, 'approve');
  }

  @HireRoute('POST /hire/submissions/:id/revise', { draft: ['revision'] })
  revise(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.step(sent, id, 'revise');
  }

  @HireRoute('POST /hire/submissions/:id/reject', { draft: ['rejection'] })
  reject(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.step(sent, id, 'reject');
  }

  @HireRoute('POST /hire/submissions/:id/release', { draft: ['release'] })
  release(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.step(sent, id, 'release');
  }

  @HireRoute('POST /hire/submissions/:id/pay-late')
  payLate(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.step(sent, id, 'approveLate');
  }

  @HireRoute('POST /hire/submissions/:id/rate')
  rate(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.once(sent, id, 'rated', (change) =>
      this.review.act(change, 'rate', validated(Rating, { rating: readCount(sent.values.rating ?? '') })),
    );
  }

  @HireRoute('POST /hire/submissions/:id/extend')
  async extend(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const { dueAt } = await this.hires.get(caller, id);
    return this.once(sent, id, 'extended', (change) =>
      this.review.act(change, 'extend', { dueAt: readLaterDeadline(sent.values, dueAt ?? new Date()) }),
    );
  }

  @HireRoute('POST /hire/submissions/:id/messages', { draft: ['text'] })
  write(@Sent() sent: SentForm, @Id() id: string): Promise<Answer> {
    return this.once(sent, id, 'written', (change) =>
      this.messages.send(change, validated(NewMessage, { text: sent.values.text }).text),
    );
  }

  @HireRoute('POST /hire/submissions/:id/bonus')
  async payBonus(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const { currency, taskId, workerName } = await this.hires.get(caller, id);
    return moveMoney(sent, {
      ...this.refusable(caller, id),
      names: { amount: 'bonus' },
      causes: {},
      propose: async (tx, values) => {
        const read = new FormReader(values);
        const given = { amount: read.amount('bonus', currency), reason: read.text('reason') };
        read.finish();
        const { amount, fee, warning } = await this.review.payBonus(
          { tx, caller, id },
          validated(NewBonus, given),
        );
        return {
          ...madeAlready({ id: taskId }, 'bonus', `/hire/submissions/${id}`),
          title: 'Pay a bonus?',
          facts: {
            Person: said(workerName),
            Bonus: signedMoney(amount, currency),
            Fee: !!fee && signedMoney(fee, currency),
            For: said(given.reason),
          },
          warnings: warning ? ['You have paid them this same bonus before.'] : [],
          consequence: 'It comes from your balance, and cannot be taken back.',
          button: 'Pay the bonus',
          basis: warning !== undefined,
        };
      },
    });
  }

  private async step(sent: SentForm, id: string, step: Step): Promise<Answer> {
    const caller = sent.request.caller!;
    const hire = await this.hires.get(caller, id);
    const nextId = hire.status === 'submitted' ? await this.nextAfter(hire) : id;
    const next = nextId ? `/hire/submissions/${nextId}` : `${pathOfJob({ id: hire.taskId })}/submissions`;
    const { dto, names } = FORMS[step] as {
      dto: typeof Rejection;
      names: Partial<Record<'reason' | 'amount', string>>;
    };
    return moveMoney(sent, {
      ...this.refusable(caller, id),
      names,
      propose: (tx, values) => {
        const read = new FormReader(values);
        const notes = {
          ...(step === 'approve' && values.rating && { rating: readCount(values.rating) }),
          ...(names.reason && { reason: read.text(names.reason) }),
          ...(names.amount &&
            read.has(names.amount) && { amount: read.amount(names.amount, hire.currency, ZERO) }),
        };
        read.finish();
        const take = async (): Promise<HireView[]> => [
          await this.review.act({ tx, caller, id }, step, validated(dto, notes)),
        ];
        return proposeStep(tx, {
          step,
          hires: [hire],
          notes,
          next,
          isOnward: nextId !== undefined && nextId !== id,
          take,
        });
      },
    });
  }

  private once(
    sent: SentForm,
    id: string,
    done: Done,
    make: (change: Change) => Promise<unknown>,
  ): Promise<Answer> {
    const caller = sent.request.caller!;
    return sent.once(this.refusable(caller, id), async (tx) => {
      await make({ tx, caller, id });
      return goTo(`/hire/submissions/${id}`, done);
    });
  }

  private refusable(caller: Caller, id: string): Refusable {
    return { page: (typed) => this.page(caller, id, {}, typed), causes: STALE };
  }

  /** The next that waits for review, and after the last, the first. */
  private async nextAfter({ id, taskId }: HireView): Promise<string | undefined> {
    const after = async (cursor?: string): Promise<string | undefined> =>
      (await this.jobs.listHires({ id: taskId }, 'submitted', { cursor, limit: 1 })).data.find(
        (other) => other !== id,
      );
    return (await after(cursorOf(id))) ?? after();
  }

  private async page(caller: Caller, id: string, asked: Asked, form: Form): Promise<View> {
    const hire = await this.hires.get(caller, id);
    const messages = await this.messages.list(
      caller,
      id,
      { cursor: asked.cursor, limit: MESSAGES_LISTED },
      'desc',
    );
    await noteMessagesSeen(this.db, caller.id, messages.data);
    const submission = {
      hire,
      messages,
      can: await this.hires.reviewChoices(caller, id),
      items: hire.itemCount
        ? await this.results.listItems(caller, id, { cursor: asked.second, limit: PAGE_SIZE })
        : { data: [], nextCursor: null },
      files: (await this.files.list(caller, id, { limit: 2 * MAX_FILES_EACH })).data,
      silence: (await this.messages.refusalOfAnother(caller, id))?.message,
      bonuses: await this.payouts.latestBonuses(caller, id, BONUSES_LISTED),
      isBlocked: (await this.blocks.among(caller.id, [hire.workerId])).size > 0,
      nextId: await this.nextAfter(hire),
    };
    return submissionView(submission, asked, form);
  }
}
