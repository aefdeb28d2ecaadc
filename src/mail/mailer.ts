import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { describeError } from '../infrastructure/errors.js';
import { Settings } from '../infrastructure/settings.js';

/** For one message, from connecting to the server's last word. */
export const SENDING_SECONDS = 45;

export interface Letter {
  to: string;
  subject: string;
  text: string;
  unsubscribeUrl?: string;
}

interface SmtpFailure {
  command?: string;
  responseCode?: number;
  response?: string;
}

/** The server will never take mail for this address. */
export class AddressRefused extends Error {}

@Injectable()
export class Mailer implements OnModuleDestroy {
  private readonly underWay = new Set<AbortController>();
  private isStopping = false;

  constructor(private readonly settings: Settings) {}

  /** Its errors never quote the server, whose answers repeat the address. */
  async send({ to, subject, text, unsubscribeUrl }: Letter): Promise<void> {
    if (this.isStopping) throw new Error('The service is stopping');
    const { url, from } = this.settings.mail!;
    const sending = new AbortController();
    const timer = setTimeout(() => sending.abort(), 1000 * SENDING_SECONDS);
    this.underWay.add(sending);
    try {
      await createTransport(url).sendMail({
        from,
        to: { name: '', address: to },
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
      throw withoutAddresses(error as Error & SmtpFailure);
    } finally {
      clearTimeout(timer);
      this.underWay.delete(sending);
    }
  }

  /** A slow server must not hold up a stop. What is cut short is sent again. */
  onModuleDestroy(): void {
    this.isStopping = true;
    for (const sending of this.underWay) sending.abort();
  }
}

function withoutAddresses(error: Error & SmtpFailure): Error {
  const { command, responseCode = 0, response = '' } = error;
  // A full mailbox can be emptied. A refusal to relay, or for want of a password, is no fault of the address.
  const isAboutAddress =
    [550, 551, 553].includes(responseCode) && !/\b5\.(7\.\d+|2\.2)\b|relay/i.test(response);
  if (command === 'RCPT TO' && isAboutAddress) return new AddressRefused();
  return new Error(
    `The mail server (SMTP_URL) took no message: ${describeError(error).replace(/\S+@\S+/g, '(address)')}`,
  );
}
