import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { emit } from '../../events/outbox.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { Message } from '../../infrastructure/database/generated/client.js';
import type { Caller, Role, Change } from '../../infrastructure/http/caller.js';
import { idAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { Problem, problemOf } from '../../infrastructure/http/problem.js';
import { checkHire } from '../hires.service.js';
import { lockHire, readState } from '../locking.js';
import type { HireState } from '../plan/state.js';
import type { MessageView } from './messages.dto.js';
import { noteUnread } from './readings.js';

/** For each sender, so that none can use up the thread. */
const MAX_MESSAGES = 100;

@Injectable()
export class MessagesService {
  constructor(private readonly db: Database) {}

  async send({ tx, caller, id: hireId }: Change, text: string): Promise<MessageView> {
    const { hire } = await lockHire(tx, caller, hireId);
    const { roundId, requesterId, workerId } = hire;
    await refuseAnother(tx, caller, hire);
    const sender = caller.role;
    const message = await tx.message.create({ data: { hireId, sender, text } });
    if (sender !== 'worker') await noteUnread(tx, workerId, message);
    if (sender !== 'requester') await noteUnread(tx, requesterId, message);
    await emit(tx, [
      {
        to: [requesterId, workerId],
        type: 'message.created',
        data: { messageId: message.id, hireId, roundId, workerId, sender },
      },
    ]);
    return messageView(message);
  }

  /** Returns why the hire takes no more messages of the caller's, if it does not. */
  async refusalOfAnother(caller: Caller, hireId: string): Promise<Problem | undefined> {
    return problemOf(refuseAnother(this.db, caller, await readState(this.db, caller, hireId)));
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

async function refuseAnother(tx: Transaction, { role: sender }: Caller, hire: HireState): Promise<void> {
  await refuseErased(tx, [hire.requesterId, hire.workerId]);
  if ((await tx.message.count({ where: { hireId: hire.id, sender } })) >= MAX_MESSAGES)
    throw new Problem('limit_reached', `Each side may write ${MAX_MESSAGES} messages about one hire.`);
}

function messageView(message: Message): MessageView {
  return { ...message, sender: message.sender as Role };
}
