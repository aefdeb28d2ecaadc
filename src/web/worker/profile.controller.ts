import { Controller } from '@nestjs/common';
import { ErasureService } from '../../accounts/erasure/erasure.service.js';
import { networkOf } from '../../accounts/rate-limit.js';
import { clipped } from '../../formats/prose.js';
import { HiresService } from '../../hires/hires.service.js';
import { type Visitor, Who } from '../../infrastructure/http/caller.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Settings } from '../../infrastructure/settings.js';
import { Site } from '../../infrastructure/site.js';
import { farewellLetter } from '../../mail/letters.js';
import { Mailer } from '../../mail/mailer.js';
import { MAIL_TOPICS } from '../../workers/email.js';
import { SignInService } from '../../workers/sign-in/sign-in.service.js';
import { WorkerChanges } from '../../workers/workers.dto.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/draft.js';
import { linesOf } from '../kit/fields.js';
import { FieldRefusal } from '../kit/refusals.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { refuseStale } from '../kit/sessions.js';
import { leaveView, profileView, valuesOf } from './pages/profile.js';
import { CrewRoute, type Done, goTo, type View } from './site.js';

const LATEST_RATINGS = 5;
const UNFINISHED = {
  wrong_state:
    'You cannot leave yet. You have a bid that is still open, a job that has not ended, or pay that has not reached you.',
};

@Controller()
export class ProfilePagesController {
  constructor(
    private readonly workers: WorkersService,
    private readonly hires: HiresService,
    private readonly signIns: SignInService,
    private readonly erasure: ErasureService,
    private readonly mailer: Mailer,
    private readonly settings: Settings,
    private readonly site: Site,
  ) {}

  @CrewRoute('GET /crew/profile')
  profile(@Who() worker: Visitor): Promise<View> {
    return this.page(worker, blankForm());
  }

  @CrewRoute('POST /crew/profile')
  async saveTraits(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    const shown = valuesOf(await this.workers.get(worker, worker.id));
    return this.save(sent, worker, ({ name = '', skills, attributes = '' }) => ({
      name,
      skills: linesOf(skills),
      // A name that a program gave can have a colon of its own.
      attributes: attributes === shown.attributes ? undefined : readAttributes(attributes),
    }));
  }

  @CrewRoute('POST /crew/profile/payout')
  savePayoutEmail(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    return this.save(
      sent,
      worker,
      ({ payoutEmail = null }) => {
        refuseStale(worker);
        return { payoutEmail };
      },
      'addressed',
    );
  }

  @CrewRoute('POST /crew/profile/mail')
  chooseMail(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    return this.save(sent, worker, (values) => ({
      mutedMail: MAIL_TOPICS.filter((topic) => !values[topic]),
    }));
  }

  @CrewRoute('POST /crew/profile/email')
  changeEmail(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, form) }, async (tx, { email = '' }) => {
      refuseStale(worker);
      await this.signIns.mailNewEmailLink(tx, worker, {
        email,
        network: networkOf(sent.request.ip),
        next: goTo('/crew/profile', 'saved').location,
      });
      return goTo('/crew/profile', 'confirming');
    });
  }

  @CrewRoute('GET /crew/leave')
  leaving(@Who() worker: Visitor): View {
    return leaveView(worker.isFresh, blankForm());
  }

  @CrewRoute('POST /crew/leave')
  leave(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    return sent.repeatable(
      { page: (form) => leaveView(worker.isFresh, form), causes: UNFINISHED },
      async () => {
        refuseStale(worker);
        const { email, emailRefused } = await this.workers.get(worker, worker.id);
        await this.erasure.leave(worker);
        // Nothing may keep the address now, so this one message is tried once.
        if (this.settings.mail && email && !emailRefused)
          this.mailer
            .send(farewellLetter(this.site, email))
            .catch((err: unknown) => sent.request.log.warn({ err }, 'farewell not sent'));
        return { ...goTo('/crew/sign-in', 'left'), session: null };
      },
    );
  }

  private save(
    sent: SentForm,
    worker: Visitor,
    changesOf: (values: Form['values']) => WorkerChanges,
    done: Done = 'saved',
  ): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, form) }, async (tx, values) => {
      await this.workers.update(tx, worker, worker.id, validated(WorkerChanges, changesOf(values)));
      return goTo('/crew/profile', done);
    });
  }

  private async page(visitor: Visitor, form: Form): Promise<View> {
    const profile = {
      worker: await this.workers.get(visitor, visitor.id),
      rated: await this.hires.listRated(visitor.id, LATEST_RATINGS),
      isFresh: visitor.isFresh,
      sendsMail: this.settings.mail !== undefined,
    };
    return profileView(profile, form);
  }
}

function readAttributes(written: string): Record<string, string> {
  const pairs = linesOf(written).map((line) => {
    const [, name, value] = /^(.+?)\s*[:=]\s*(.+)$/.exec(line) ?? [];
    if (!name)
      throw new FieldRefusal(
        'attributes',
        `“${clipped(line, 40)}” needs a name, a colon and a value, as in country: FR.`,
      );
    return [name, value] as const;
  });
  const twice = pairs.find(([name], index) => pairs.findIndex(([other]) => other === name) < index);
  if (twice) throw new FieldRefusal('attributes', `“${clipped(twice[0], 40)}” is given twice.`);
  return Object.fromEntries(pairs);
}
