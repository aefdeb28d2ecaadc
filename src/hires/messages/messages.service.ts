import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { emit } from '../../events/outbox.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Message } from '../../infrastructure/database/generated/client.js';
import type { Caller, Role, Change } from '../../infrastructure/http/caller.js';
import { idAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { checkHire } from '../hires.service.js';
import { lockHire } from '../locking.js';
import type { MessageView } from './messages.dto.js';

/** For each sender, so that none can use up the thread. */
const MAX_MESSAGES = 100;

@Injectable()
export class MessagesService {
  constructor(private readonly db: Database) {}

  async send({ tx, caller, id: hireId }: Change, text: string): Promise<MessageView> {
    const { roundId, requesterId, workerId } = (await lockHire(tx, caller, hireId)).hire;
    await refuseErased(tx, [requesterId, workerId]);
    const sender = caller.role;
    if ((await tx.message.count({ where: { hireId, sender } })) >= MAX_MESSAGES) {
      throw new Problem('limit_reached', `Each side may write ${MAX_MESSAGES} messages about one hire.`);
    }
    const message = await tx.message.create({ data: { hireId, sender, text } });
    await emit(tx, [
      {
        to: [requesterId, workerId],
        type: 'message.created',
        data: { messageId: message.id, hireId, roundId, workerId, sender },
      },
    ]);
    return messageView(message);
  }

  async list(
    caller: Caller,
    hireId: string,
    query: PageQuery,
    order: 'asc' | 'desc' = 'asc',
  ): Promise<Page<MessageView>> {
    await checkHire(this.db, caller, hireId);
    const messages = await this.db.message.findMany({
      where: { hireId, id: { [order === 'asc' ? 'gt' : 'lt']: idAt(query) } },
      orderBy: { id: order },
      take: query.limit + 1,
    });
    return pageOf(query, messages, messageView);
  }
}

function messageView(message: Message): MessageView {
  return { ...message, sender: message.sender as Role };
}
