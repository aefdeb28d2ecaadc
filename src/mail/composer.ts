import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import type { Mail, MailKind, Notice } from '../infrastructure/database/generated/client.js';
import { Settings } from '../infrastructure/settings.js';
import { Site } from '../infrastructure/site.js';
import { holderOf } from '../workers/email.js';
import { issueLink } from '../workers/sign-in/links.js';
import { keyLetter, letter, linkLetter, newEmailLetter, newPayoutEmailLetter } from './letters.js';
import type { Letter } from './mailer.js';
import { digestOf } from './notices/digest.js';
import { kindOf } from './notices/kinds.js';
import { Subscriptions } from './subscriptions.js';

type Draft = Mail & { notices: Notice[] };

/**
 * Writes a message as it is about to be sent. Undefined where there is no longer anything to say, or anybody to tell.
 */
@Injectable()
export class Composer {
  private readonly writers: Record<MailKind, (draft: Draft) => Letter | Promise<Letter | undefined>> = {
    notices: (draft) => this.ofNotices(draft),
    urgent: (draft) => this.ofNotices(draft),
    link: (draft) => this.ofLink(draft),
    emailChanged: ({ recipient }) => newEmailLetter(this.site, recipient!),
    payoutEmailChanged: ({ recipient }) => newPayoutEmailLetter(this.site, recipient!),
    keyChanged: ({ recipient }) => keyLetter(this.site, recipient!),
  };

  constructor(
    private readonly db: Database,
    private readonly site: Site,
    private readonly settings: Settings,
    private readonly subscriptions: Subscriptions,
  ) {}

  async write(draft: Draft): Promise<Letter | undefined> {
    return this.writers[draft.kind](draft);
  }

  private async ofNotices({ workerId, notices }: Draft): Promise<Letter | undefined> {
    const { id, email, emailRefused, mutedMail } = await this.db.worker.findUniqueOrThrow({
      where: { id: workerId! },
    });
    const wanted = notices.filter(({ kind }) => !mutedMail.includes(kindOf(kind).topic));
    const digest = await digestOf(this.db, id, wanted);
    if (!email || emailRefused || !digest) return undefined;
    const unsubscribeUrl = await this.subscriptions.unsubscribeUrl(id, digest.topics);
    const wayOut = unsubscribeUrl ? [`To get no more mail like this: ${unsubscribeUrl}`] : [];
    const paragraphs = [...digest.paragraphs, this.site.url + digest.path, ...wayOut];
    return { ...letter(this.site, email, digest.subject, paragraphs), unsubscribeUrl };
  }

  private async ofLink({ linkId }: Draft): Promise<Letter | undefined> {
    const link = await this.db.loginLink.findUnique({ where: { id: linkId! } });
    if (!link?.email) return undefined;
    const isKnown = (await holderOf(this.db, link.email)) !== undefined;
    const use = link.purpose === 'newEmail' ? 'confirm' : isKnown ? 'signIn' : 'signUp';
    if (use === 'signUp' && this.settings.signup === 'closed') return undefined;
    const issued = await issueLink(this.db, this.site, link.id);
    return issued && linkLetter(this.site, link.email, use, issued.url);
  }
}
