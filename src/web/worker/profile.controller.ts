import { Controller, Param } from '@nestjs/common';
import { networkOf } from '../../accounts/rate-limit.js';
import { clipped } from '../../formats/prose.js';
import { HiresService } from '../../hires/hires.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Visitor, Who } from '../../infrastructure/http/caller.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Settings } from '../../infrastructure/settings.js';
import { MAIL_TOPICS } from '../../accounts/email.js';
import { SignInService } from '../../accounts/sign-in/sign-in.service.js';
import { answerTo, openAmong } from '../../workers/questions/answers.js';
import { readQuestions } from '../../workers/questions/questions.js';
import { WorkerChanges, type WorkerView } from '../../workers/workers.dto.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { linesOf } from '../kit/fields.js';
import type { Form } from '../kit/form.js';
import { FieldRefusal } from '../kit/refusals.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { refuseStale } from '../kit/sessions.js';
import { type Part, PARTS, partsIn, type Profile, profileView, valuesOf } from './pages/profile.js';
import { CrewRoute, goTo, type View } from './site.js';

const LATEST_RATINGS = 5;

@Controller()
export class ProfilePagesController {
  constructor(
    private readonly db: Database,
    private readonly workers: WorkersService,
    private readonly hires: HiresService,
    private readonly signIns: SignInService,
    private readonly settings: Settings,
  ) {}

  @CrewRoute('GET /crew/profile')
  profile(@Who() worker: Visitor, @Drafted() draft: Form): Promise<View> {
    return this.page(worker, draft);
  }

  @CrewRoute('POST /crew/profile', { draft: ['parts', 'shown-*', ...Object.values(PARTS).flat()] })
  saveAll(@Sent() sent: SentForm, @Who() worker: Visitor): Promise<Answer> {
    return this.save(sent, worker, partsIn(sent.values));
  }

  /** The pages of release 1.2.0 sent each part on its own. */
  @CrewRoute('POST /crew/profile/:part')
  saveOne(@Sent() sent: SentForm, @Who() worker: Visitor, @Param('part') part: string): Promise<Answer> {
    if (!Object.hasOwn(PARTS, part)) throw notFound('page');
    return this.save(sent, worker, [part as Part]);
  }

  private async save(sent: SentForm, visitor: Visitor, parts: Part[]): Promise<Answer> {
    const { worker } = await this.profileOf(visitor);
    return sent.once({ page: (form) => this.page(visitor, form, parts) }, async (tx, values) => {
      const changes = changesOf(worker, parts, values);
      const { email = '' } = values;
      const hasNewEmail = parts.includes('email');
      if (hasNewEmail || parts.includes('payout')) refuseStale(visitor);
      await this.workers.update(tx, visitor, visitor.id, validated(WorkerChanges, changes));
      if (hasNewEmail)
        await this.signIns.mailNewEmailLink(tx, visitor, { email, network: networkOf(sent.request.ip) });
      return goTo('/crew/profile', hasNewEmail ? 'confirming' : 'saved');
    });
  }

  private async page(visitor: Visitor, form: Form, parts?: Part[]): Promise<View> {
    const { worker, openCount } = await this.profileOf(visitor);
    const profile = {
      worker,
      openCount,
      isManaged: visitor.isManaged,
      rated: await this.hires.listRated(visitor.id, LATEST_RATINGS),
      isFresh: visitor.isFresh,
      sendsMail: this.settings.mail !== undefined,
      needsKey: this.signIns.needsKey(visitor, worker),
    };
    return profileView(profile, form, parts);
  }

  /** The answers to profile questions have a page of their own, and a change that leaves them out keeps them. */
  private async profileOf(visitor: Visitor): Promise<Pick<Profile, 'worker' | 'openCount'>> {
    const [worker, questions] = [await this.workers.get(visitor, visitor.id), await readQuestions(this.db)];
    const answered = questions
      .filter((question) => answerTo(question, worker.attributes))
      .map(({ key }) => key);
    const attributes = Object.entries(worker.attributes).filter(([name]) => !answered.includes(name));
    return {
      worker: { ...worker, attributes: Object.fromEntries(attributes) },
      openCount: questions.length > 0 ? openAmong(questions, worker).length : undefined,
    };
  }
}

function changesOf(worker: WorkerView, parts: Part[], values: Form['values']): WorkerChanges {
  const { name = '', skills, attributes = '', payoutEmail = null } = values;
  return {
    ...(parts.includes('about') && {
      name,
      skills: linesOf(skills),
      // A name that a program gave can have a colon of its own.
      attributes: attributes === valuesOf(worker).attributes ? undefined : readAttributes(attributes),
    }),
    ...(parts.includes('payout') && { payoutEmail }),
    ...(parts.includes('mail') && { mutedMail: MAIL_TOPICS.filter((topic) => !values[topic]) }),
  };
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
