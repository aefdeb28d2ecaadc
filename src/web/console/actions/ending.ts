import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { readRoundView } from '../../../rounds/round-view.js';
import { lockOwnRound, type RoundsService } from '../../../rounds/rounds.service.js';
import { money, said } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

const ENDINGS = {
  cancel: {
    title: 'Cancel this round?',
    consequence: 'Nobody is hired, and those who have bid are told. It cannot be opened again.',
    button: 'Cancel the round',
    done: 'cancelled',
  },
  close: {
    title: 'Close this round?',
    consequence: 'Nobody else can take a place. Those who have one keep it, and their pay stays held.',
    button: 'Close the round',
    done: 'closed',
  },
  stopOffers: {
    title: 'End this job’s offers?',
    consequence:
      'Its open offers are withdrawn, their money goes back to the requester, and no follow-up opens. Those who have accepted stay hired.',
    button: 'End the offers',
    done: 'offersEnded',
  },
} as const;

export async function proposeEnding(
  tx: Transaction,
  rounds: RoundsService,
  id: string,
  action: 'cancel' | 'close',
): Promise<Proposal> {
  const { round, now } = await lockOwnRound(tx, OPERATOR, id);
  const { title, offers } = await readRoundView(tx, id, now, OPERATOR);
  const { done, ...words } = ENDINGS[offers ? 'stopOffers' : action];
  return {
    ...words,
    area: 'Rounds',
    facts: { Round: said(title), 'Back to the requester': !offers && money(round.hold, round.currency) },
    commit: async () => ({
      ...goTo(`/admin/rounds/${id}`, done),
      subject: await rounds[action]({ tx, caller: OPERATOR, id }),
    }),
  };
}
