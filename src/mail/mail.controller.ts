import { Controller } from '@nestjs/common';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { Route } from '../infrastructure/http/route.js';
import { Tx } from '../infrastructure/http/transaction.interceptor.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { Settings } from '../infrastructure/settings.js';
import { ClearedView, MailStateView } from './mail.dto.js';
import { clearAllRefusals, clearRefusal } from './refusals.js';
import { readMailState } from './state.js';

const who = ['operator'] as const;

@Controller()
export class MailController {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  @Route('GET /v1/mail', { summary: 'See whether mail is going out', who, returns: MailStateView })
  getMailState(): Promise<MailStateView> {
    return readMailState(this.db, this.settings);
  }

  @Route('DELETE /v1/mail/refusals', {
    summary: 'Clear every account’s `emailRefused`',
    details: 'An address that the mail server still refuses is marked again at its next message.',
    who,
    returns: ClearedView,
  })
  clearMailRefusals(@Tx() tx: Transaction): Promise<ClearedView> {
    return clearAllRefusals(tx);
  }

  @Route('DELETE /v1/mail/refusals/:workerId', {
    summary: 'Clear one worker’s or requester’s `emailRefused`',
    who,
    returns: ClearedView,
  })
  clearMailRefusal(@Tx() tx: Transaction, @Id('workerId') workerId: string): Promise<ClearedView> {
    return clearRefusal(tx, workerId);
  }
}
