import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { lockOwnRound, type RoundsService } from '../../../rounds/rounds.service.js';
import { money, said } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

export async function proposeCancelling(
  tx: Transaction,
  rounds: RoundsService,
  id: string,
): Promise<Proposal> {
  const { title, hold, currency } = (await lockOwnRound(tx, OPERATOR, id)).round;
  return {
    area: 'Rounds',
    title: 'Cancel this round?',
    facts: { Round: said(title), 'Back to the requester': money(hold, currency) },
    consequence: 'Nobody is hired, and those who have bid are told. It cannot be opened again.',
    button: 'Cancel the round',
    commit: async () => ({
      ...goTo(`/admin/rounds/${id}`, 'cancelled'),
      subject: await rounds.cancel(tx, OPERATOR, id),
    }),
  };
}
