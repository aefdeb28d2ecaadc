import { COUNT, Field, FLAG, NULLABLE, text, TIME } from '../infrastructure/http/fields.js';

export class MailStateView {
  @Field('Messages that have failed, and will be tried again.', COUNT)
  failingCount!: number;

  @Field(
    'Why a message last failed, with no address in it.',
    text(5000, 'The mail server (SMTP_URL) took no message: RCPT TO got 550 Quota exceeded'),
    NULLABLE,
  )
  lastError!: string | null;

  @Field('When that was.', TIME, NULLABLE)
  failedAt!: Date | null;

  @Field('Accounts that are marked `emailRefused`.', COUNT)
  refusedCount!: number;

  @Field(
    'Whether the last login sent its password without encryption. Add `?requireTLS=true` to `SMTP_URL`.',
    FLAG,
  )
  passwordInClear!: boolean;
}

export class ClearedView {
  @Field('Accounts whose mark was cleared.', COUNT)
  clearedCount!: number;
}
