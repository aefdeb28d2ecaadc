import { Controller } from '@nestjs/common';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { clearAllRefusals, clearRefusal } from '../../mail/refusals.js';
import type { Answer } from '../kit/answer.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { ConsoleRoute, goTo } from './site.js';

@Controller()
export class MailPagesController {
  @ConsoleRoute('POST /admin/mail/clear-refusals')
  clearAll(@Sent() sent: SentForm): Promise<Answer> {
    return sent.once({}, async (tx) => ({
      ...goTo('/admin'),
      given: await clearAllRefusals(tx),
    }));
  }

  @ConsoleRoute('POST /admin/accounts/:id/clear-refusal')
  clearOne(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return sent.once({}, async (tx) => ({
      ...goTo(`/admin/accounts/${id}`, 'unmarked'),
      given: await clearRefusal(tx, id),
    }));
  }
}
