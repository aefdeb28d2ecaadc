import { Controller } from '@nestjs/common';
import { NewMessage } from '../../hires/messages/messages.dto.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { noteMessagesSeen } from '../../hires/messages/readings.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import type { Form } from '../kit/form.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { HirePages } from './hire-pages.js';
import { messagesView } from './pages/exchange.js';
import { CrewRoute, goTo, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class MessagePagesController {
  constructor(
    private readonly db: Database,
    private readonly hirePages: HirePages,
    private readonly messages: MessagesService,
  ) {}

  @CrewRoute('GET /crew/hires/:id/messages')
  thread(
    @Who() worker: Caller,
    @Id() id: string,
    @Asking() asked: Asked,
    @Drafted() draft: Form,
  ): Promise<View> {
    return this.page(worker, id, asked, draft);
  }

  @CrewRoute('POST /crew/hires/:id/messages', { draft: ['text'] })
  write(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, id, {}, form) }, async (tx, { text }) => {
      await this.messages.send({ tx, caller: worker, id }, validated(NewMessage, { text }).text);
      return goTo(`/crew/hires/${id}/messages`, 'written');
    });
  }

  private async page(worker: Caller, id: string, { cursor }: Asked, form: Form): Promise<View> {
    const messages = await this.messages.list(worker, id, { cursor, limit: PAGE_SIZE }, 'desc');
    await noteMessagesSeen(this.db, worker.id, messages.data);
    const refusal = await this.messages.refusalOfAnother(worker, id);
    return messagesView(await this.hirePages.job(worker, id), messages, { cursor }, form, refusal?.message);
  }
}
