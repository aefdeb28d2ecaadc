import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import type { Mail, MailKind, Notice } from '../infrastructure/database/generated/client.js';
import { Settings } from '../infrastructure/settings.js';
import { Site } from '../infrastructure/site.js';
import { holderOf } from '../accounts/email.js';
import { issueLink, LINK_MINUTES } from '../accounts/sign-in/links.js';
import {
  invitationLetter,
  keyLetter,
  letter,
  linkLetter,
  newEmailLetter,
  newPayoutEmailLetter,
} from './letters.js';
import type { Letter } from './mailer.js';
import { digestOf, workerLinesOf } from './notices/digest.js';
import { topicOf } from './notices/following.js';
import { requesterLinesOf } from './notices/requester-lines.js';
import { Subscriptions } from './subscriptions.js';

type Draft = Mail & { notices: Notice[] };

/**
 * Writes a message as it is about to be sent. Undefined where there is no longer anything to say, or anybody to tell.
 */
@Injectable()
export class Composer {
  private readonly writers: Record<MailKind, (draft: Draft) => Promise<Letter | undefined>> = {
    notices: (draft) => this.ofNotices(draft),
    urgent: (draft) => this.ofNotices(draft),
    link: (draft) => this.ofLink(draft),
    emailChanged: (draft) => this.ofChange(draft, newEmailLetter),
    payoutEmailChanged: (draft) => this.ofChange(draft, newPayoutEmailLetter),
    keyChanged: (draft) => this.ofChange(draft, keyLetter),
  };

  constructor(
    private readonly db: Database,
    private readonly site: Site,
    private readonly settings: Settings,
    private readonly subscriptions: Subscriptions,
  ) {}

  write(draft: Draft): Promise<Letter | undefined> {
    return this.writers[draft.kind](draft);
  }

  private async ofChange({ accountId, recipient }: Draft, write: typeof keyLetter): Promise<Letter> {
    const { role } = await this.db.account.findUniqueOrThrow({ where: { id: accountId! } });
    return write(this.site, recipient!, role);
  }

  private async ofNotices({ accountId, notices }: Draft): Promise<Letter | undefined> {
    const { id, role, email, emailRefused, mutedMail } = await this.db.account.findUniqueOrThrow({
      where: { id: accountId! },
    });
    const wanted = notices.filter(({ kind }) => !mutedMail.includes(topicOf(role, kind)));
    const digest = digestOf(
      await (role === 'worker' ? workerLinesOf : requesterLinesOf)(this.db, id, wanted),
    );
    if (!email || emailRefused || !digest) return undefined;
    const unsubscribeUrl = await this.subscriptions.unsubscribeUrl(id, digest.topics);
    const wayOut = unsubscribeUrl ? [`To get no more mail like this: ${unsubscribeUrl}`] : [];
    const paragraphs = [...digest.paragraphs, this.site.url + digest.path, ...wayOut];
    return { ...letter(this.site, email, digest.subject, paragraphs), unsubscribeUrl };
  }

  private async ofLink({ linkId }: Draft): Promise<Letter | undefined> {
    const link = await this.db.loginLink.findUnique({ where: { id: linkId! } });
    if (!link?.email) return undefined;
    if (link.minutes > LINK_MINUTES) {
      const issued = await issueLink(this.db, this.site, link.id);
      return issued && invitationLetter(this.site, link.email, link.role, issued.url);
    }
    const isKnown = (await holderOf(this.db, link.role, link.email)) !== undefined;
    const use = link.purpose === 'newEmail' ? 'confirm' : isKnown ? 'signIn' : 'signUp';
    if (use === 'signUp' && this.settings.signup === 'closed') return undefined;
    const issued = await issueLink(this.db, this.site, link.id);
    return issued && linkLetter(this.site, link.email, use, issued.url);
  }
}
