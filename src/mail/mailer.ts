import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Transporter } from 'nodemailer';
import { Database } from '../infrastructure/database/database.js';
import { InjectLog, type Log } from '../infrastructure/log.js';
import { Settings } from '../infrastructure/settings.js';
import { Site } from '../infrastructure/site.js';
import { AddressRefused, failureOf, openPool, PASSWORD_IN_CLEAR } from './smtp.js';
import { noteFailure, noteLogin } from './state.js';

/** For one message, from connecting to the server's last word. */
export const SENDING_SECONDS = 45;

export interface Letter {
  to: string;
  subject: string;
  text: string;
  unsubscribeUrl?: string;
}

@Injectable()
export class Mailer implements OnModuleDestroy {
  private readonly underWay = new Set<AbortController>();
  private pool?: Transporter;
  private isStopping = false;
  private hasWarned = false;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly site: Site,
    @InjectLog() private readonly log: Log,
  ) {}

  /** Tries of one message share an `id`, so that a mailbox which gets two of them shows one. */
  async send({ to, subject, text, unsubscribeUrl }: Letter, id?: string): Promise<void> {
    if (this.isStopping) throw new Error('The service is stopping');
    const { url, from } = this.settings.mail!;
    this.pool ??= openPool(url, this.settings.publicUrl, (inClear) => this.onLogin(inClear));
    const sending = new AbortController();
    const timer = setTimeout(() => sending.abort(), 1000 * SENDING_SECONDS);
    this.underWay.add(sending);
    try {
      await this.pool.sendMail({
        from,
        to: { name: '', address: to },
        messageId: id && `<${id}@${new URL(this.site.url).hostname}>`,
        subject,
        text,
        headers: {
          'Auto-Submitted': 'auto-generated',
          ...(unsubscribeUrl && {
            'List-Unsubscribe': { prepared: true, value: `<${unsubscribeUrl}>` },
            'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
          }),
        },
        signal: sending.signal,
      });
    } catch (error) {
      const failure = failureOf(
        sending.signal.aborted ? `No answer within ${SENDING_SECONDS} seconds` : error,
      );
      if (!this.isStopping && !(failure instanceof AddressRefused))
        await noteFailure(this.db, failure.message);
      throw this.isStopping ? new Error('The service is stopping') : failure;
    } finally {
      clearTimeout(timer);
      this.underWay.delete(sending);
    }
  }

  /** A slow server must not hold up a stop. What is cut short is sent again. */
  onModuleDestroy(): void {
    this.isStopping = true;
    for (const sending of this.underWay) sending.abort();
    this.pool?.close();
  }

  private onLogin(inClear: boolean): void {
    if (inClear && !this.hasWarned) this.log.warn(PASSWORD_IN_CLEAR);
    this.hasWarned = inClear;
    noteLogin(this.db, inClear).catch((err: unknown) => this.log.warn({ err }, 'mail login not recorded'));
  }
}
