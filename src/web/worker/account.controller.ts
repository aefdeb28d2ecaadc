import { Controller } from '@nestjs/common';
import { ErasureService } from '../../accounts/erasure/erasure.service.js';
import { type Visitor, Who } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { Settings } from '../../infrastructure/settings.js';
import { Site } from '../../infrastructure/site.js';
import { farewellLetter } from '../../mail/letters.js';
import { Mailer } from '../../mail/mailer.js';
import { SignInService } from '../../workers/sign-in/sign-in.service.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { ownPage, refuseStale, sessionTokenOf } from '../kit/sessions.js';
import { keyView, leaveView, newKeyView, UNFINISHED } from './pages/account.js';
import { CREW, CrewRoute, goTo, HOME, type View } from './site.js';

@Controller()
export class AccountPagesController {
  constructor(
    private readonly workers: WorkersService,
    private readonly signIns: SignInService,
    private readonly erasure: ErasureService,
    private readonly mailer: Mailer,
    private readonly settings: Settings,
    private readonly site: Site,
  ) {}

  @CrewRoute('GET /crew/key')
  async keyPage(@Who() worker: Visitor): Promise<View> {
    return newKeyView(await this.rightToKey(worker), blankForm());
  }

  @CrewRoute('POST /crew/key')
  async makeKey(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    const right = await this.rightToKey(worker);
    return sent.repeatable({ page: (form) => newKeyView(right, form) }, async () => {
      if (!right.canMake) refuseStale(worker);
      const key = await sent.onceWithSecret((tx) =>
        this.signIns.makeKey(tx, worker, sessionTokenOf(sent.request)),
      );
      return key ? keyView(key, HOME) : goTo('/crew/key', 'keyShown');
    });
  }

  @CrewRoute('POST /crew/key/saved')
  async keySaved(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    await this.signIns.noteKeySaved(worker);
    return goTo(ownPage(CREW, sent.values.next) ?? HOME);
  }

  @CrewRoute('GET /crew/leave')
  leaving(@Who() worker: Visitor): Promise<View> {
    return this.leavePage(worker, blankForm());
  }

  @CrewRoute('POST /crew/leave')
  leave(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    const page = (form: Form): Promise<View> => this.leavePage(worker, form);
    return sent.repeatable({ page, causes: { wrong_state: UNFINISHED } }, async () => {
      refuseStale(worker);
      const { email, emailRefused } = await this.workers.get(worker, worker.id);
      await this.erasure.leave(worker);
      // Nothing may keep the address now, so this one message is tried once.
      if (this.settings.mail && email && !emailRefused)
        this.mailer
          .send(farewellLetter(this.site, email))
          .catch((err: unknown) => sent.request.log.warn({ err }, 'farewell not sent'));
      return { ...goTo('/crew/sign-in', 'left'), session: null };
    });
  }

  private async leavePage(worker: Visitor, form: Form): Promise<View> {
    return leaveView({ isFresh: worker.isFresh, canLeave: await this.erasure.canLeave(worker) }, form);
  }

  /** A key takes a recent sign-in, unless the worker has no way to sign in again without one. */
  private async rightToKey(visitor: Visitor): Promise<{ canMake: boolean; needsKey: boolean }> {
    const worker = await this.workers.get(visitor, visitor.id);
    if (worker.externalId !== null)
      throw new Problem('forbidden', 'You sign in through the site that sent you here, so you need no key.');
    const needsKey = this.signIns.needsKey(visitor, worker);
    return { canMake: visitor.isFresh || needsKey, needsKey };
  }
}
