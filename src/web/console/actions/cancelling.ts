import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { readRoundView } from '../../../rounds/round-view.js';
import { lockOwnRound, type RoundsService } from '../../../rounds/rounds.service.js';
import { money, said } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

export async function proposeCancelling(
  tx: Transaction,
  rounds: RoundsService,
  id: string,
): Promise<Proposal> {
  const { round, now } = await lockOwnRound(tx, OPERATOR, id);
  const { title } = await readRoundView(tx, id, now, OPERATOR);
  return {
    area: 'Rounds',
    title: 'Cancel this round?',
    facts: { Round: said(title), 'Back to the requester': money(round.hold, round.currency) },
    consequence: 'Nobody is hired, and those who have bid are told. It cannot be opened again.',
    button: 'Cancel the round',
    commit: async () => ({
      ...goTo(`/admin/rounds/${id}`, 'cancelled'),
      subject: await rounds.cancel({ tx, caller: OPERATOR, id }),
    }),
  };
}
