import { Injectable } from '@nestjs/common';
import { newToken } from '../accounts/keys.js';
import { Database } from '../infrastructure/database/database.js';
import { Problem } from '../infrastructure/http/problem.js';
import { Site } from '../infrastructure/site.js';
import type { MailTopic } from '../accounts/email.js';

/** What a worker has not asked for, and so can end with one click (RFC 8058). */
export const OPTIONAL_TOPICS: readonly MailTopic[] = ['invitations', 'results'];

@Injectable()
export class Subscriptions {
  constructor(
    private readonly db: Database,
    private readonly site: Site,
  ) {}

  /** Undefined for a message with no optional topic. */
  async unsubscribeUrl(workerId: string, topics: string[]): Promise<string | undefined> {
    const optional = OPTIONAL_TOPICS.filter((topic) => topics.includes(topic));
    if (optional.length === 0) return undefined;
    const [worker] = await this.db.$queryRaw<{ token: string }[]>`
      UPDATE accounts SET mail_token = coalesce(mail_token, ${newToken()})
      WHERE id = ${workerId}::uuid AND email IS NOT NULL
      RETURNING mail_token AS token`;
    return worker && `${this.site.url}/crew/unsubscribe/${worker.token}/${optional.join('-')}`;
  }

  async unsubscribe(token: string, topics: MailTopic[]): Promise<void> {
    const changed = await this.db.$executeRaw`
      UPDATE accounts SET muted_mail = ARRAY(SELECT DISTINCT unnest(muted_mail || ${topics}::text[]))
      WHERE mail_token = ${token}`;
    if (changed === 0)
      throw new Problem('not_found', 'This link no longer works. Choose your mail in your profile.');
  }
}
