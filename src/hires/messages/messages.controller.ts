import { Body, Controller, Query } from '@nestjs/common';
import { type Caller, type Change, ROLES, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing } from '../../infrastructure/http/transaction.interceptor.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { MessageView, NewMessage } from './messages.dto.js';
import { MessagesService } from './messages.service.js';

@Controller()
export class MessagesController {
  constructor(private readonly messages: MessagesService) {}

  @Route('POST /v1/hires/:id/messages', {
    summary: 'Write a message about a hire',
    who: ROLES,
    status: 201,
    returns: MessageView,
    problems: ['limit_reached', 'wrong_state'],
  })
  createMessage(@Changing() change: Change, @Body() body: NewMessage): Promise<MessageView> {
    return this.messages.send(change, body.text);
  }

  @Route('GET /v1/hires/:id/messages', {
    summary: 'Read a hire’s messages, oldest first',
    who: ROLES,
    returns: [MessageView],
  })
  listMessages(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() query: PageQuery,
  ): Promise<Page<MessageView>> {
    return this.messages.list(caller, id, query);
  }
}
