import { Controller, Param } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { noteInstructionsSeen } from '../../hires/messages/readings.js';
import { Appeal, Decline, Submission } from '../../hires/review/review.dto.js';
import { ReviewService } from '../../hires/review/review.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { isId } from '../../infrastructure/http/fields.js';
import { invalidField, type Problem } from '../../infrastructure/http/problem.js';
import { Id, readId, validated } from '../../infrastructure/http/validation.pipe.js';
import { answeredOf } from '../../wording/hire.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { blankForm, type Form, isUnsent } from '../kit/form.js';
import { addressOf } from '../kit/parts/links.js';
import { reading } from '../kit/parts/long-text.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { HirePages, TOO_LATE } from './hire-pages.js';
import { hireFrame } from './pages/hire-frame.js';
import { briefText, sentText } from './pages/hire.js';
import { RETURN } from './pages/return.js';
import { stopView } from './pages/stop.js';
import { CrewRoute, goTo, type View } from './site.js';
import { itemsLeftOf } from './view/wording.js';

@Controller()
export class WorkPagesController {
  constructor(
    private readonly db: Database,
    private readonly hires: HiresService,
    private readonly review: ReviewService,
    private readonly hirePages: HirePages,
  ) {}

  @CrewRoute('GET /crew/hires/:id')
  async hire(
    @Who() worker: Caller,
    @Param('id') written: string,
    @Asking() { code, last }: Asked,
    @Drafted(['submit', 'appeal']) draft: Form,
    @Drafted(['items/']) itemDraft: Form,
  ): Promise<Answer> {
    // A survey tool that cannot fill the id in leaves it empty, or leaves its placeholder.
    if (code && !isId(written)) return goTo(addressOf(RETURN, { code }));
    const id = readId(written);
    const isStranded =
      !isUnsent(draft) && isUnsent(itemDraft) && !(await this.hires.choices(worker, id)).isAtWork;
    const form = isStranded ? itemDraft : draft;
    const withCode = form.values.result ? { ...form, values: { ...form.values, code } } : blankForm({ code });
    return this.hirePages.read(worker, id, code ? withCode : form, last);
  }

  @CrewRoute('GET /crew/hires/:id/brief')
  async brief(@Who() worker: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    const hire = await this.hires.get(worker, id);
    await noteInstructionsSeen(this.db, worker.id, id, hire.earlierInstructions.length);
    const text = briefText(hire, await this.hirePages.descriptionOf(worker, hire));
    const [job] = await this.hirePages.withUnread([hire]);
    return hireFrame(job, 'Brief', reading(text, `/crew/hires/${id}/brief`, asked));
  }

  @CrewRoute('GET /crew/hires/:id/sent')
  async sent(@Who() worker: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    const hire = await this.hirePages.job(worker, id);
    return hireFrame(hire, 'Work', reading(sentText(hire), `/crew/hires/${id}/sent`, asked));
  }

  @CrewRoute('POST /crew/hires/:id/submit', { draft: ['result', 'code'] })
  submit(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const form = {
      page: (refused: Form) => this.hirePages.read(worker, id, refused),
      causes: { wrong_state: (problem: Problem) => this.whyNotSubmitted(worker, id, sent.values, problem) },
    };
    return sent.once(form, async (tx, { result, code, partial }) => {
      const submission = validated(Submission, { result, code, partial: partial ? true : undefined });
      await this.review.act({ tx, caller: worker, id }, 'submit', submission);
      return goTo(`/crew/hires/${id}`, 'submitted');
    });
  }

  @CrewRoute('POST /crew/hires/:id/appeal', { draft: ['reason'] })
  appeal(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const page = (refused: Form): Promise<View> => this.hirePages.read(worker, id, refused);
    return sent.once({ page, causes: TOO_LATE }, async (tx, { reason }) => {
      // There is only one appeal, so a stray tap must not use it up.
      if (!reason) throw invalidField('/reason', 'is required, as you can appeal only once');
      await this.review.act({ tx, caller: worker, id }, 'appeal', validated(Appeal, { reason }));
      return goTo(`/crew/hires/${id}`, 'appealed');
    });
  }

  @CrewRoute('GET /crew/hires/:id/stop')
  async stop(@Who() worker: Caller, @Id() id: string, @Drafted(['../decline']) draft: Form): Promise<Answer> {
    return (await this.stopPage(worker, id, draft)) ?? goTo(`/crew/hires/${id}`);
  }

  @CrewRoute('POST /crew/hires/:id/decline', { draft: ['reason'] })
  decline(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    const page = async (refused: Form): Promise<View> =>
      (await this.stopPage(worker, id, refused)) ?? this.hirePages.read(worker, id, refused);
    return sent.once({ page, causes: TOO_LATE }, async (tx, { reason }) => {
      const { status } = await this.review.act(
        { tx, caller: worker, id },
        'decline',
        validated(Decline, { reason }),
      );
      return goTo(`/crew/hires/${id}`, status === 'declined' ? 'declined' : 'earlierStands');
    });
  }

  private async stopPage(worker: Caller, id: string, form: Form): Promise<View | undefined> {
    const choices = await this.hires.choices(worker, id);
    return choices.isAtWork ? stopView(await this.hirePages.job(worker, id), choices, form) : undefined;
  }

  /** Why a submission was refused for the state of its hire. It is too late only if the worker can submit nothing. */
  private async whyNotSubmitted(
    worker: Caller,
    id: string,
    { code }: Form['values'],
    { message }: Problem,
  ): Promise<string> {
    const { isAtWork, canSubmit, canTryCodeAgain, endsWithCode } = await this.hires.choices(worker, id);
    if (!isAtWork) return canTryCodeAgain ? message : TOO_LATE.wrong_state;
    if (canSubmit) return message;
    const hire = await this.hires.get(worker, id);
    if (!code) return `Some items have no answer yet: ${answeredOf(hire)}.`;
    return `That is not the screen-out code. If you were screened out, check it and try again.${endsWithCode ? ` ${itemsLeftOf(hire)}` : ''}`;
  }
}
