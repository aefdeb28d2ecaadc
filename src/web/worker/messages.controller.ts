import { Controller } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { NewMessage } from '../../hires/messages/messages.dto.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/draft.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { messagesView } from './pages/exchange.js';
import { CrewRoute, goTo, type View } from './site.js';
import { PAGE_SIZE } from './view/parts.js';

@Controller()
export class MessagePagesController {
  constructor(
    private readonly hires: HiresService,
    private readonly messages: MessagesService,
  ) {}

  @CrewRoute('GET /crew/hires/:id/messages')
  thread(@Who() worker: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    return this.page(worker, id, asked, blankForm());
  }

  @CrewRoute('POST /crew/hires/:id/messages')
  write(@Sent() sent: SentForm, @Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, id, {}, form) }, async (tx, { text }) => {
      await this.messages.send({ tx, caller: worker, id }, validated(NewMessage, { text }).text);
      return goTo(`/crew/hires/${id}/messages`, 'written');
    });
  }

  private async page(worker: Caller, id: string, { cursor }: Asked, form: Form): Promise<View> {
    const messages = await this.messages.list(worker, id, { cursor, limit: PAGE_SIZE }, 'desc');
    return messagesView(await this.hires.get(worker, id), messages, { cursor }, form);
  }
}
